CREATE TABLE latest_north_ratios (
    plan_id VARCHAR NOT NULL,
    plan_name VARCHAR NOT NULL,
    state VARCHAR,
    fiscal_year INTEGER NOT NULL,
    as_of DATE NOT NULL,
    curve_date DATE NOT NULL,
    mva BIGINT NOT NULL,
    mvl BIGINT NOT NULL,
    north_ratio DOUBLE,
    market_deficit BIGINT,
    method VARCHAR NOT NULL,
    own_date_north_ratio DOUBLE,
    rank INTEGER,
    flags VARCHAR[]
);
