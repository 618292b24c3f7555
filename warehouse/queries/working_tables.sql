-- What the pipeline keeps between runs. None of it is published, and all of it can be rebuilt.
CREATE SCHEMA pipeline;
CREATE TABLE pipeline.made_for (digest VARCHAR);
CREATE TABLE pipeline.builds (name VARCHAR, deps VARCHAR[], sequence BIGINT);
CREATE TABLE pipeline.identified_plans AS FROM plans LIMIT 0;

CREATE TABLE pipeline.readings (
    sha256 VARCHAR, kind VARCHAR, status VARCHAR, message VARCHAR, warnings VARCHAR[], page_count INTEGER,
    unread_pages INTEGER[], fact_count INTEGER, reader_version VARCHAR, limits VARCHAR, is_final BOOLEAN
);
CREATE TABLE pipeline.read_plans (
    sha256 VARCHAR, name VARCHAR, state VARCHAR, ppd_id INTEGER, other_names VARCHAR[], year_end_month INTEGER,
    is_total BOOLEAN, given_name VARCHAR, plan_id VARCHAR, same_as VARCHAR
);
CREATE TABLE pipeline.read_facts (
    sha256 VARCHAR, plan_name VARCHAR, field VARCHAR, as_of DATE, value DOUBLE, value_text VARCHAR, page INTEGER,
    "row" INTEGER, snippet VARCHAR, confidence DOUBLE, box DOUBLE[], note VARCHAR, set_aside BOOLEAN
);
CREATE TABLE pipeline.read_yields (
    sha256 VARCHAR, curve_date DATE, kind VARCHAR, maturity_years DOUBLE, par_yield DOUBLE
);
CREATE TABLE pipeline.read_observations (sha256 VARCHAR, series VARCHAR, observed_on DATE, value DOUBLE);
CREATE TABLE pipeline.read_revisions (
    sha256 VARCHAR, name_in_document VARCHAR, field VARCHAR, as_of DATE, old_value VARCHAR, new_value VARCHAR,
    old_reader_version VARCHAR
);

-- Copies of one file count once, under the first of their names.
CREATE VIEW pipeline.sources AS
SELECT sha256, min(document) AS document, bool_or(origin = 'download') AS is_download, any_value(kind) AS kind
FROM archive
JOIN pipeline.readings USING (sha256)
GROUP BY sha256;

-- The first of a month and the day before are one date.
CREATE VIEW pipeline.dated_facts AS
SELECT * REPLACE (as_of - (day(as_of) = 1)::INTEGER AS as_of) FROM pipeline.read_facts;

-- A PPD file without year ends dates its figures December 31, with half confidence; another file may know better.
CREATE VIEW pipeline.identified_facts AS
SELECT
    plan_id,
    field,
    CASE
        WHEN sources.kind = 'ppd' AND confidence <= 0.5
        THEN last_day(make_date(year(facts.as_of), coalesce(year_end_month, month(facts.as_of)), 1))
        ELSE facts.as_of
    END AS day,
    year(day) + (month(day) > coalesce(year_end_month, 12))::INTEGER AS fiscal_year,
    value,
    value_text,
    sources.kind AS source,
    sources.document,
    page,
    "row" AS row_number,
    snippet,
    confidence,
    box,
    nullif(facts.note, '') AS note,
    set_aside
FROM pipeline.dated_facts AS facts
JOIN pipeline.sources USING (sha256)
JOIN plan_matches ON plan_matches.sha256 = facts.sha256 AND name_in_document = facts.plan_name
JOIN plans USING (plan_id);
