FROM pipeline.identified_plans ORDER BY plan_id;
