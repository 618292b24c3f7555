CREATE TABLE plans (
    plan_id VARCHAR NOT NULL,
    plan_name VARCHAR NOT NULL,
    state VARCHAR,
    ppd_id INTEGER,
    other_names VARCHAR[],
    year_end_month INTEGER,
    is_total BOOLEAN NOT NULL DEFAULT false,
    part_of VARCHAR,
    possible_duplicate_of VARCHAR,
    former_ids VARCHAR[],
    is_example BOOLEAN NOT NULL DEFAULT false
);
