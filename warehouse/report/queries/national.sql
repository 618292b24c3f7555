-- A year is thin if it has under two thirds of the plans of a full year. A full year is the upper quartile and not
-- the best, so that a pile of reports for one year does not make every other year look thin.
SELECT
    fiscal_year AS year, plan_count, reported_funded_ratio AS reported, mva, mvl, mvl_low, mvl_high, deficit_to_payroll,
    3 * plan_count < 2 * quantile_cont(plan_count, 0.75) OVER () AS is_thin
FROM national_north_ratios
ORDER BY year;
