CREATE VIEW funding_backtest_summaries AS
SELECT
    plan_id,
    policy,
    variant,
    min(fiscal_year) AS first_year,
    max(fiscal_year) AS last_year,
    count(*)::INTEGER AS years,
    -- Sums in a set order give the same last digits on every run.
    avg(normal_cost_rate ORDER BY fiscal_year) AS normal_cost_mean,
    stddev_samp(normal_cost_rate ORDER BY fiscal_year) AS normal_cost_deviation,
    avg(funded_ratio ORDER BY fiscal_year) AS funded_mean,
    stddev_samp(funded_ratio ORDER BY fiscal_year) AS funded_deviation,
    avg(contribution_rate ORDER BY fiscal_year) AS contribution_mean,
    stddev_samp(contribution_rate ORDER BY fiscal_year) AS contribution_deviation,
    list_sort(list_distinct(flatten(list(flags)))) AS flags
FROM funding_backtests
GROUP BY plan_id, policy, variant;
