-- The return over the year up to each plan-year's date, in the order of the panel.
WITH returns AS (
    SELECT plan_id, as_of, value FROM chosen_facts WHERE field = 'investment_return'
)

SELECT arg_min(returns.value, abs(returns.as_of - years.as_of)) AS investment_return
FROM plan_years AS years
LEFT JOIN returns ON returns.plan_id = years.plan_id AND abs(returns.as_of - years.as_of) <= 31
GROUP BY years.plan_id, years.fiscal_year
ORDER BY years.plan_id, years.fiscal_year;
