WITH worth AS (
    SELECT plan_id, fiscal_year, sum(amount * exp(ln(1 + liability_rate) * (0.5 - years_ahead))) AS present_value
    FROM cash_flows JOIN plan_years USING (plan_id, fiscal_year)
    GROUP BY ALL
)
SELECT plan_name, fiscal_year, abo, present_value::BIGINT AS present_value
FROM valuations
JOIN plans USING (plan_id)
LEFT JOIN worth USING (plan_id, fiscal_year)
WHERE method = 'calibrated' AND abs(coalesce(present_value, 0) - abo) > 200 + 1e-6 * abo
ORDER BY ALL;
