-- The curves alone have halved a North Ratio in a year (2008), so the test is on what they do not move.
WITH changes AS (
    SELECT
        now.plan_name, now.fiscal_year, earlier.north_ratio AS last_year, now.north_ratio AS this_year,
        coalesce(now.abo / earlier.abo, now.aal / earlier.aal) AS liability_change,
        now.mva / nullif(earlier.mva, 0) / liability_change AS funding_change
    FROM north_ratios AS now
    JOIN north_ratios AS earlier ON earlier.plan_id = now.plan_id AND earlier.fiscal_year = now.fiscal_year - 1
)
SELECT
    plan_name,
    fiscal_year,
    'ratio from ' || round(last_year, 2) || ' to ' || round(this_year, 2) AS north_ratio,
    'liability times ' || round(liability_change, 2) AS liability
FROM changes
WHERE liability_change NOT BETWEEN 1 / 1.5 AND 1.5
    OR (funding_change NOT BETWEEN 0.55 AND 1.6 AND abs(this_year - last_year) > 0.05)
ORDER BY ALL;
