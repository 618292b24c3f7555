SELECT * EXCLUDE (set_aside) RENAME (day AS as_of)
FROM pipeline.identified_facts
WHERE NOT set_aside
ORDER BY plan_id, as_of, field, document, page, row_number, value, value_text, note;
