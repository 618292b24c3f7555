CREATE TABLE market_series (
    series VARCHAR NOT NULL,
    observed_on DATE NOT NULL,
    value DOUBLE NOT NULL,
    document VARCHAR
);
