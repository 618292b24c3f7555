SELECT plans.*
FROM plans
LEFT JOIN (SELECT plan_id, max(liability) AS size FROM plan_years GROUP BY plan_id) USING (plan_id)
ORDER BY size DESC NULLS LAST, plan_id;
