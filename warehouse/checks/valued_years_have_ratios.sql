SELECT plan_name, fiscal_year
FROM plan_years
JOIN plans USING (plan_id)
ANTI JOIN north_ratios USING (plan_id, fiscal_year)
WHERE coalesce(not_valued_because, '') = ''
ORDER BY ALL;
