CREATE TABLE about (
    format_version INTEGER NOT NULL,
    release VARCHAR NOT NULL,
    published_at TIMESTAMP NOT NULL,
    objects VARCHAR[] NOT NULL
);
