SELECT
    plan_name,
    fiscal_year,
    'North Ratio ' || round(north_ratio, 2) AS ratio,
    'MVL ' || round(mvl / aal, 2) || ' times the reported liability' AS size
FROM north_ratios
WHERE list_contains(flags, 'unusual_result')
ORDER BY ALL;
