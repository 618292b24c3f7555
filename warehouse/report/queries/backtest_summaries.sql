SELECT
    plan_id, variant, policy, normal_cost_mean, normal_cost_deviation, funded_mean, funded_deviation,
    contribution_mean, contribution_deviation, flags
FROM funding_backtest_summaries
WHERE plan_id BETWEEN $first AND $last
ORDER BY plan_id, variant, policy;
