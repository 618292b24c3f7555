SELECT DISTINCT plan_name, fiscal_year
FROM rate_sensitivity JOIN plans USING (plan_id)
QUALIFY liability > lag(liability) OVER (PARTITION BY plan_id, fiscal_year ORDER BY rate_shift)
ORDER BY ALL;
