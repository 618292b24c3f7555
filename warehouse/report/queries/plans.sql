SELECT
    plan.plan_id, plan.plan_name, plan.state, plan.ppd_id, plan.is_total, plan.part_of, plan.possible_duplicate_of,
    coalesce(plan.other_names, []) AS other_names,
    coalesce((SELECT first(name ORDER BY length(name) DESC, name) FROM unnest(plan.other_names) AS t (name)), '')
        AS full_name,
    total.plan_name AS total_name,
    twin.plan_name AS twin_name
FROM plans AS plan
LEFT JOIN plans AS total ON total.plan_id = plan.part_of
LEFT JOIN plans AS twin ON twin.plan_id = plan.possible_duplicate_of
ORDER BY plan.plan_id;
