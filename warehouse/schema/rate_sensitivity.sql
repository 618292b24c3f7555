CREATE TABLE rate_sensitivity (
    plan_id VARCHAR NOT NULL,
    fiscal_year INTEGER NOT NULL,
    rate_shift DOUBLE NOT NULL,
    discount_rate DOUBLE NOT NULL,
    liability BIGINT NOT NULL,
    flags VARCHAR[]
);
