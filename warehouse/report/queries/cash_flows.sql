SELECT
    plan_id, fiscal_year AS year, member_group,
    list(years_ahead ORDER BY years_ahead) AS years_ahead,
    list(amount ORDER BY years_ahead) AS amounts
FROM cash_flows
WHERE plan_id BETWEEN $first AND $last AND years_ahead <= 70
GROUP BY ALL
ORDER BY plan_id, year, member_group;
