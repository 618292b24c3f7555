CREATE TABLE key_rate_exposures (
    plan_id VARCHAR NOT NULL,
    fiscal_year INTEGER NOT NULL,
    maturity_years INTEGER NOT NULL,
    key_rate_duration DOUBLE NOT NULL,
    dollars_per_basis_point BIGINT NOT NULL
);
