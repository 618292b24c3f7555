SELECT plan_id, variant, policy, fiscal_year AS year, contribution_rate, actual_contribution_rate, funded_ratio
FROM funding_backtests
WHERE plan_id BETWEEN $first AND $last
ORDER BY ALL;
