SELECT plan_name, fiscal_year, round(conversion_factor, 2) AS conversion_factor, basis
FROM conversion_factors JOIN plans USING (plan_id)
WHERE conversion_factor NOT BETWEEN 0.3 AND 1.2
ORDER BY ALL;
