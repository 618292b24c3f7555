-- The newest mix of assets known in each plan-year, in the order of the panel.
SELECT
    mixes.fiscal_year AS allocation_year,
    month(coalesce(mixes.as_of, years.as_of)) AS year_end_month,
    COLUMNS('^share_')
FROM plan_years AS years
ASOF LEFT JOIN asset_allocations AS mixes ON mixes.plan_id = years.plan_id AND mixes.fiscal_year <= years.fiscal_year
ORDER BY years.plan_id, years.fiscal_year;
