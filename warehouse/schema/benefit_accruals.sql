CREATE TABLE benefit_accruals (
    plan_id VARCHAR NOT NULL,
    fiscal_year INTEGER NOT NULL,
    mvl BIGINT NOT NULL,
    previous_mvl BIGINT,
    benefit_payments BIGINT,
    liability_return DOUBLE,
    market_value_of_accruals BIGINT,
    market_normal_cost BIGINT,
    normal_cost BIGINT,
    contributions BIGINT,
    contribution_shortfall BIGINT,
    market_normal_cost_rate DOUBLE,
    flags VARCHAR[]
);
