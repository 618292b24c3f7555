SELECT
    plan_id,
    coalesce(new.plan_name, old.plan_name) AS plan_name,
    fiscal_year,
    CASE WHEN old.plan_id IS NULL THEN 'added' WHEN new.plan_id IS NULL THEN 'removed' ELSE 'changed' END AS change,
    old.north_ratio AS old_north_ratio,
    new.north_ratio,
    old.mvl AS old_mvl,
    new.mvl
FROM north_ratios AS new
FULL JOIN earlier_ratios AS old USING (plan_id, fiscal_year)
WHERE coalesce(abs(new.north_ratio - old.north_ratio) > 1e-6 OR abs(new.mvl - old.mvl) > 1 + 1e-6 * old.mvl, true)
ORDER BY plan_id, fiscal_year;
