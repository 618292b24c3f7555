CREATE TABLE documents (
    document VARCHAR NOT NULL,
    sha256 VARCHAR,
    kind VARCHAR NOT NULL,
    status VARCHAR NOT NULL,
    message VARCHAR,
    warnings VARCHAR[],
    page_count INTEGER,
    unread_pages INTEGER[],
    fact_count INTEGER,
    reader_version VARCHAR
);
