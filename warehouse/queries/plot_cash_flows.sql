SELECT
    years_ahead,
    sum(amount) FILTER (member_group = 'retired')::DOUBLE AS retired,
    sum(amount) FILTER (member_group = 'active')::DOUBLE AS active
FROM cash_flows
WHERE fiscal_year = (SELECT fiscal_year FROM plan_years GROUP BY ALL ORDER BY count(liability) DESC, 1 DESC LIMIT 1)
GROUP BY years_ahead
ORDER BY years_ahead;
