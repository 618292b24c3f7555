CREATE TABLE riskless_budgets (
    plan_id VARCHAR NOT NULL,
    fiscal_year INTEGER NOT NULL,
    payroll BIGINT,
    contributions BIGINT,
    discount_rate DOUBLE NOT NULL,
    unfunded BIGINT NOT NULL,
    normal_cost BIGINT,
    amortization_30 BIGINT NOT NULL,
    riskless_rate DOUBLE NOT NULL,
    riskless_unfunded BIGINT NOT NULL,
    riskless_normal_cost BIGINT,
    riskless_amortization_30 BIGINT NOT NULL,
    riskless_amortization_40 BIGINT NOT NULL
);
