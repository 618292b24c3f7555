SELECT
    plan_id,
    fiscal_year AS year,
    normal_cost / payroll AS normal_cost,
    amortization_30 / payroll AS amortization_30,
    riskless_normal_cost / payroll AS riskless_normal_cost,
    riskless_amortization_30 / payroll AS riskless_amortization_30,
    riskless_amortization_40 / payroll AS riskless_amortization_40
FROM riskless_budgets
WHERE plan_id BETWEEN $first AND $last AND payroll > 0 AND normal_cost IS NOT NULL AND riskless_normal_cost IS NOT NULL
ORDER BY plan_id, fiscal_year;
