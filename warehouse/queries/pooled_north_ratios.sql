-- A ratio takes only the plans that give both of its terms.
SELECT
    CASE WHEN $by_state THEN state END AS state,
    fiscal_year,
    method,
    count(*) AS plan_count,
    sum(n.aal) AS aal,
    sum(reported_assets) / nullif(sum(reported_liability) FILTER (reported_assets IS NOT NULL), 0)
        AS reported_funded_ratio,
    sum(n.mva) AS mva,
    sum(n.mvl) AS mvl,
    sum(n.mvl_low) AS mvl_low,
    sum(n.mvl_high) AS mvl_high,
    sum(n.mva) / nullif(sum(n.mvl), 0) AS north_ratio,
    sum(n.market_deficit) AS market_deficit,
    sum(n.market_deficit) FILTER (active_count > 0) / nullif(sum(active_count), 0) AS deficit_per_active_member,
    sum(n.market_deficit) FILTER (payroll > 0) / nullif(sum(payroll), 0) AS deficit_to_payroll
FROM north_ratios AS n
JOIN plan_years USING (plan_id, fiscal_year)
WHERE is_pooled AND (state IS NOT NULL OR NOT $by_state)
GROUP BY 1, 2, 3
ORDER BY 1, 2;
