WITH unused AS (
    SELECT
        plan_id, fiscal_year, field, as_of, other_value AS value, other_value_text AS value_text,
        other_source AS source, other_document AS document, other_page AS page, other_row_number AS row_number,
        'another file gives the figure that is used.' AS note
    FROM disagreements
    UNION ALL BY NAME
    SELECT * EXCLUDE (box, confidence) FROM set_aside_facts
)
SELECT unused.*, sha256, 'unused' AS origin, NULL AS box
FROM unused
LEFT JOIN documents USING (document)
WHERE plan_id BETWEEN $first AND $last
ORDER BY ALL;
