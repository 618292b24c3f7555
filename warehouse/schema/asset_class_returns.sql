CREATE VIEW asset_class_returns AS
SELECT
    month(as_of)::INTEGER AS year_end_month,
    year(as_of)::INTEGER AS year,
    replace(field, 'return_', '') AS asset_class,
    median(value) AS pooled_return,
    count(*)::INTEGER AS plan_count
FROM chosen_facts
WHERE starts_with(field, 'return_')
GROUP BY ALL
HAVING count(*) >= 3;
