SELECT
    plan_id, fiscal_year AS year, n.reported_funded_ratio AS reported, n.aal, n.mva, n.mvl, n.mvl_low, n.mvl_high,
    a.market_normal_cost, a.normal_cost, a.contributions
FROM north_ratios AS n
LEFT JOIN benefit_accruals AS a USING (plan_id, fiscal_year)
WHERE plan_id BETWEEN $first AND $last
ORDER BY plan_id, year;
