SELECT inputs.*, sha256
FROM plan_year_inputs AS inputs
LEFT JOIN documents USING (document)
WHERE plan_id BETWEEN $first AND $last
ORDER BY plan_id, fiscal_year, field, as_of;
