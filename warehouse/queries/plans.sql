SELECT * REPLACE (
    plan_id NOT IN (
        SELECT plan_id FROM plan_matches WHERE plan_id IS NOT NULL AND NOT starts_with(document, $example || '/')
    ) AS is_example
)
FROM pipeline.identified_plans
ORDER BY plan_id;
