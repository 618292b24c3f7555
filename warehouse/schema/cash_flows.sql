CREATE TABLE cash_flows (
    plan_id VARCHAR NOT NULL,
    fiscal_year INTEGER NOT NULL,
    member_group VARCHAR NOT NULL,
    years_ahead INTEGER NOT NULL,
    amount BIGINT NOT NULL
);
