CREATE TABLE changes (
    plan_id VARCHAR NOT NULL,
    plan_name VARCHAR,
    fiscal_year INTEGER NOT NULL,
    change VARCHAR NOT NULL,
    old_north_ratio DOUBLE,
    north_ratio DOUBLE,
    old_mvl BIGINT,
    mvl BIGINT
);
