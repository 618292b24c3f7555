CREATE TABLE facts (
    plan_id VARCHAR NOT NULL,
    field VARCHAR NOT NULL,
    fiscal_year INTEGER NOT NULL,
    as_of DATE NOT NULL,
    value DOUBLE,
    value_text VARCHAR,
    source VARCHAR NOT NULL,
    document VARCHAR NOT NULL,
    page INTEGER,
    row_number INTEGER,
    snippet VARCHAR,
    confidence DOUBLE,
    box DOUBLE[],
    note VARCHAR
);
