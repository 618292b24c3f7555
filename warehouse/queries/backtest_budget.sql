FROM riskless_budgets
WHERE plan_id = $plan_id
ORDER BY fiscal_year;
