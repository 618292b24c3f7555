CREATE TABLE check_results (
    table_name VARCHAR NOT NULL,
    check_name VARCHAR NOT NULL,
    blocking BOOLEAN NOT NULL,
    faults INTEGER NOT NULL,
    examples VARCHAR,
    advice VARCHAR
);
