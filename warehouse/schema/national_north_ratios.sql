CREATE TABLE national_north_ratios (
    fiscal_year INTEGER NOT NULL,
    plan_count INTEGER NOT NULL,
    aal BIGINT,
    reported_funded_ratio DOUBLE,
    mva BIGINT NOT NULL,
    mvl BIGINT NOT NULL,
    mvl_low BIGINT,
    mvl_high BIGINT,
    north_ratio DOUBLE,
    market_deficit BIGINT,
    deficit_per_active_member BIGINT,
    deficit_to_payroll DOUBLE,
    method VARCHAR NOT NULL
);
