CREATE TABLE downloads (
    source VARCHAR NOT NULL,
    address VARCHAR,
    document VARCHAR,
    status VARCHAR NOT NULL,
    message VARCHAR,
    fetched_at TIMESTAMP,
    newest_date DATE
);
