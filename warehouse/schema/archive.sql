CREATE TABLE archive (
    document VARCHAR NOT NULL,
    origin VARCHAR NOT NULL,
    sha256 VARCHAR,
    bytes BIGINT,
    is_pdf BOOLEAN,
    stamp VARCHAR,
    message VARCHAR
);
