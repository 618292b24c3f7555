CREATE TABLE conversion_factors (
    plan_id VARCHAR NOT NULL,
    fiscal_year INTEGER NOT NULL,
    conversion_factor DOUBLE NOT NULL,
    basis VARCHAR NOT NULL,
    years_to_retirement DOUBLE,
    active_liability BIGINT,
    abo_active BIGINT,
    calibrated_factor DOUBLE
);
