CREATE TABLE funding_backtests (
    plan_id VARCHAR NOT NULL,
    policy VARCHAR NOT NULL,
    variant VARCHAR NOT NULL,
    fiscal_year INTEGER NOT NULL,
    as_of DATE NOT NULL,
    discount_rate DOUBLE NOT NULL,
    investment_return DOUBLE,
    payroll BIGINT NOT NULL,
    liability BIGINT NOT NULL,
    assets BIGINT NOT NULL,
    market_assets BIGINT NOT NULL,
    funded_ratio DOUBLE NOT NULL,
    normal_cost_rate DOUBLE NOT NULL,
    amortization_rate DOUBLE NOT NULL,
    contribution_rate DOUBLE NOT NULL,
    actual_contribution_rate DOUBLE,
    flags VARCHAR[]
);
