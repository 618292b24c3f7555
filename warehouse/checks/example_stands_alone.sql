SELECT plan_name FROM plans WHERE is_example AND EXISTS (FROM plans WHERE NOT is_example) ORDER BY ALL;
