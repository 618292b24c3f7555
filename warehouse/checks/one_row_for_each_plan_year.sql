SELECT plan_id, fiscal_year FROM plan_years GROUP BY ALL HAVING count(*) > 1 ORDER BY ALL;
