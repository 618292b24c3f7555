-- Money and counts may differ by 1%, and rates by a twentieth of a point, before it is more than rounding.
CREATE VIEW disagreements AS
SELECT
    plan_id,
    plan_name,
    field,
    chosen.fiscal_year,
    as_of,
    chosen.value,
    chosen.value_text,
    chosen.source,
    chosen.document,
    chosen.page,
    chosen.row_number,
    other.value AS other_value,
    other.value_text AS other_value_text,
    other.source AS other_source,
    other.document AS other_document,
    other.page AS other_page,
    other.row_number AS other_row_number,
    other.value / nullif(chosen.value, 0) - 1 AS difference
FROM chosen_facts AS chosen
JOIN facts AS other USING (plan_id, field, as_of)
JOIN plans USING (plan_id)
WHERE (chosen.source, other.source) <> ('ppd', 'ppd') AND (
    chosen.value_text <> other.value_text
    OR abs(chosen.value - other.value) > CASE WHEN abs(chosen.value) < 1 THEN 0.0005 ELSE 0.01 * abs(chosen.value) END
);
