CREATE TABLE plan_matches (
    document VARCHAR NOT NULL,
    sha256 VARCHAR NOT NULL,
    name_in_document VARCHAR NOT NULL,
    plan_id VARCHAR,
    matched_by VARCHAR NOT NULL,
    candidate_plan_id VARCHAR,
    note VARCHAR
);
