CREATE TABLE revised_facts (
    document VARCHAR NOT NULL,
    name_in_document VARCHAR NOT NULL,
    field VARCHAR NOT NULL,
    as_of DATE NOT NULL,
    old_value VARCHAR,
    new_value VARCHAR,
    old_reader_version VARCHAR
);
