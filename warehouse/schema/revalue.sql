CREATE MACRO revalue(plan, rate) AS TABLE
WITH chosen AS (
    SELECT p.plan_id, p.plan_name, y.fiscal_year, y.as_of, y.mva
    FROM plans AS p
    JOIN plan_years AS y USING (plan_id)
    WHERE (p.plan_id = plan OR p.plan_name ILIKE plan)
        AND CASE WHEN rate BETWEEN -0.05 AND 0.25 THEN true ELSE error('give the rate as a fraction, such as 0.04') END
),
discounted AS (
    SELECT plan_id, fiscal_year, sum(amount * pow(1 + rate::DOUBLE, 0.5 - years_ahead))::BIGINT AS abo
    FROM chosen
    JOIN cash_flows USING (plan_id, fiscal_year)
    GROUP BY ALL
),
-- The log of the liability is all but straight between two rates a point apart.
interpolated AS (
    SELECT plan_id, fiscal_year, exp(sum(ln(liability) * weight) / sum(weight))::BIGINT AS liability
    FROM (
        SELECT s.*, 1 - abs(s.discount_rate - rate) / 0.01 AS weight
        FROM chosen
        JOIN rate_sensitivity AS s USING (plan_id, fiscal_year)
    )
    WHERE weight > 0 AND liability > 0
    GROUP BY ALL
    HAVING sum(weight) > 0.999999
)
SELECT
    plan_id, plan_name, fiscal_year, as_of,
    rate::DOUBLE AS discount_rate,
    abo, liability, mva,
    mva / nullif(abo, 0) AS funded_ratio,
    abo - mva AS deficit
FROM chosen
JOIN discounted USING (plan_id, fiscal_year)
LEFT JOIN interpolated USING (plan_id, fiscal_year)
ORDER BY plan_id, fiscal_year;
