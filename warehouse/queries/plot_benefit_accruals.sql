SELECT
    fiscal_year,
    sum(market_normal_cost)::DOUBLE AS "benefits earned, at market",
    sum(contributions)::DOUBLE AS contributions
FROM benefit_accruals
JOIN north_ratios USING (plan_id, fiscal_year)
WHERE is_pooled AND contribution_shortfall IS NOT NULL
GROUP BY fiscal_year
ORDER BY fiscal_year;
