FROM funding_backtests
WHERE plan_id = $plan_id AND variant IN $variants
ORDER BY list_position($variants, variant), policy, fiscal_year;
