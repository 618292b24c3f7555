SELECT
    plan_id,
    fiscal_year,
    years.payroll,
    years.contributions,
    years.wage_growth,
    years.liability,
    years.liability_rate,
    years.normal_cost,
    riskless.assets,
    riskless.liability AS riskless_liability,
    riskless.discount_rate AS riskless_rate,
    riskless.normal_cost AS riskless_normal_cost
FROM plan_years AS years
INNER JOIN valuations AS riskless USING (plan_id, fiscal_year)
WHERE riskless.method = 'riskless_pbo' AND riskless.assets IS NOT NULL
ORDER BY plan_id, fiscal_year;
