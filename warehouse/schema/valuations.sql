CREATE TABLE valuations (
    plan_id VARCHAR NOT NULL,
    fiscal_year INTEGER NOT NULL,
    method VARCHAR NOT NULL,
    liability BIGINT NOT NULL,
    assets BIGINT,
    funded_ratio DOUBLE,
    curve_date DATE,
    liability_low BIGINT,
    liability_high BIGINT,
    abo BIGINT,
    market_abo BIGINT,
    normal_cost BIGINT,
    discount_rate DOUBLE,
    depletion_year INTEGER,
    flags VARCHAR[]
);
