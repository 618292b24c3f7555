-- One plan can be most of a state, so a state's year is thin by size: its plans make up under two thirds of what
-- they do in the state's fullest year.
WITH sized AS (
    SELECT state, fiscal_year, max(aal) OVER (PARTITION BY plan_id) AS size FROM north_ratios WHERE is_pooled
),
covered AS (
    SELECT state, fiscal_year, sum(size) AS size FROM sized GROUP BY ALL
)
SELECT
    state, fiscal_year AS year, plan_count, reported_funded_ratio AS reported, mva, mvl, mvl_low, mvl_high,
    deficit_to_payroll,
    3 * size < 2 * max(size) OVER (PARTITION BY state) AS is_thin
FROM state_north_ratios
JOIN covered USING (state, fiscal_year)
ORDER BY state, year;
