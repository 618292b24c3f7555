CREATE VIEW liability_jumps AS
SELECT now.plan_id, now.fiscal_year, now.as_of, now.basis, now.liability, before.liability AS earlier
FROM plan_years AS now
JOIN plan_years AS before ON before.plan_id = now.plan_id AND before.fiscal_year = now.fiscal_year - 1
WHERE now.liability / before.liability NOT BETWEEN 0.7 AND 1.5;
