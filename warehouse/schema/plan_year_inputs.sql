CREATE VIEW plan_year_inputs AS
WITH numbers AS (
    UNPIVOT (
        SELECT plan_id, fiscal_year, COLUMNS(
            '^(aal|ava|mva|tpl|pvab|ldrom|ldrom_rate|payroll|contributions|inflation|conversion_factor|retirement_age'
            '|aal_.*|abo_.*|npl_.*|cola_(rate|cap)|active_avg_.*|.*_(count|growth|payments|cost)|.*discount_rate)$'
        )::DOUBLE
        FROM plan_years
    ) ON COLUMNS(* EXCLUDE (plan_id, fiscal_year)) INTO NAME field VALUE value
),
words AS (
    UNPIVOT (SELECT plan_id, fiscal_year, cost_method, cola_type FROM plan_years)
    ON cost_method, cola_type INTO NAME field VALUE value_text
),
-- What is borrowed as a ratio is shown as the figures from which that ratio was made.
lent AS (
    SELECT plan_id, fiscal_year, field, borrowed_from[list_position(borrowed, ratio)] AS from_year
    FROM plan_years
    JOIN (
        VALUES ('retired_share', 'aal_retired'), ('active_share', 'aal_active'), ('sensitivity_down', 'npl_minus_1'),
            ('sensitivity_up', 'npl_plus_1'), ('pvab_ratio', 'pvab'), ('ldrom_ratio', 'ldrom'), ('liability', NULL)
    ) AS made_from (ratio, figure) ON list_contains(borrowed, ratio),
    LATERAL (SELECT coalesce(figure, basis) AS field)
),
inputs AS (
    SELECT
        plan_id, fiscal_year, field, value, value_text,
        CASE WHEN list_contains(assumed, field) THEN 'assumed' WHEN list_contains(borrowed, field) THEN 'borrowed' END AS origin,
        coalesce(borrowed_from[list_position(borrowed, field)], fiscal_year) AS from_year
    FROM (FROM numbers UNION ALL BY NAME FROM words)
    JOIN plan_years USING (plan_id, fiscal_year)
    UNION ALL
    SELECT lent.plan_id, lent.fiscal_year, lent.field, value, NULL, 'borrowed', from_year
    FROM lent
    JOIN numbers ON numbers.plan_id = lent.plan_id AND numbers.fiscal_year = from_year AND numbers.field = lent.field
)
SELECT
    inputs.plan_id,
    inputs.fiscal_year,
    inputs.field,
    inputs.value,
    inputs.value_text,
    coalesce(origin, CASE WHEN source IS NULL THEN 'implied' ELSE 'read' END) AS origin,
    as_of,
    source,
    document,
    page,
    row_number,
    snippet,
    confidence,
    box,
    note
FROM inputs
LEFT JOIN chosen_facts AS fact
    ON fact.plan_id = inputs.plan_id AND fact.fiscal_year = from_year AND fact.field = inputs.field
    AND origin IS DISTINCT FROM 'assumed'
    AND coalesce(abs(fact.value - inputs.value) <= CASE WHEN abs(fact.value) < 1 THEN 0 ELSE 0.5 END, fact.value_text = inputs.value_text)
QUALIFY row_number() OVER (
    PARTITION BY inputs.plan_id, inputs.fiscal_year, inputs.field, from_year ORDER BY source DESC, as_of DESC
) = 1;
