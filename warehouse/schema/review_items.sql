-- Worst is what may make a published ratio wrong; next, what keeps one from being published; last, what would refine it.
CREATE VIEW review_items AS
WITH weights (field, weight) AS (
    VALUES ('aal', 1.0), ('tpl', 1.0), ('mva', 1.0), ('discount_rate', 1.0), ('gasb_discount_rate', 0.9), ('ava', 0.6),
        ('cola_type', 0.6), ('cola_rate', 0.6), ('npl_minus_1', 0.6), ('npl_plus_1', 0.6), ('pvab', 0.5),
        ('ldrom', 0.5), ('aal_retired', 0.5), ('aal_active', 0.5), ('cost_method', 0.5)
),
-- The place in a year's files where a person would start to look.
anchors AS (
    SELECT plan_id, fiscal_year, source, document, page, row_number
    FROM chosen_facts
    QUALIFY row_number() OVER (
        PARTITION BY plan_id, fiscal_year
        ORDER BY source = 'report' DESC, field IN ('aal', 'tpl') DESC, field = 'mva' DESC, field, as_of
    ) = 1
),
figures AS (
    SELECT
        'conflicting' AS kind,
        70 + 30 * least(1, 4 * coalesce(abs(difference), 0.1)) AS gravity,
        plan_id, field, as_of, value, value_text, document, page, row_number,
        concat(
            other_document, ', page ' || other_page, ', row ' || other_row_number, ' gives ',
            coalesce(other_value_text, format('{:.15g}', other_value))
        ) AS reason
    FROM disagreements
    WHERE source <> 'typed' OR other_source = 'typed'
    UNION ALL
    SELECT 'doubtful', 100 - 40 * confidence, plan_id, field, as_of, value, value_text, document, page, row_number,
        concat('used, on little evidence', ': ' || note)
    FROM chosen_facts
    WHERE confidence < 0.7
    UNION ALL
    SELECT 'doubtful', 85, plan_id, field, chosen_facts.as_of, value, NULL, document, page, row_number,
        format('{:+.0f}% on the year before', 100 * (liability / earlier - 1))
    FROM liability_jumps
    JOIN chosen_facts USING (plan_id, fiscal_year)
    WHERE field = basis AND source <> 'typed'
    UNION ALL
    SELECT 'doubtful', 45 + 10 * confidence, plan_id, field, as_of, value, value_text, document, page, row_number,
        concat('not used', ': ' || note)
    FROM set_aside_facts
    ANTI JOIN chosen_facts USING (plan_id, field, as_of)
    WHERE NOT regexp_matches(field, '^(share_|return_|investment_)')
),
gaps AS (
    SELECT
        plan_id, fiscal_year, as_of, 60 AS gravity,
        CASE
            WHEN not_valued_because LIKE 'no discount rate%' AND aal IS NULL THEN 'gasb_discount_rate'
            WHEN not_valued_because LIKE 'no discount rate%' THEN 'discount_rate'
            WHEN liability IS NULL THEN 'aal'
            ELSE 'mva'
        END AS field,
        'not valued: ' || not_valued_because AS reason
    FROM plan_years
    WHERE not_valued_because NOT LIKE 'no Treasury curve%'
    UNION ALL
    SELECT plan_id, fiscal_year, liability_date, 40, field, 'valued on an assumed figure'
    FROM (SELECT *, unnest(assumed) AS field, max(fiscal_year) OVER (PARTITION BY plan_id) AS latest FROM plan_years)
    WHERE not_valued_because IS NULL AND (
        field IN ('mva', CASE basis WHEN 'aal' THEN 'discount_rate' ELSE 'gasb_discount_rate' END)
        OR (field = 'cola_rate' AND fiscal_year = latest AND cola_type <> 'none')
    )
),
items AS (
    SELECT gravity * coalesce(weight, 0.3) AS gravity, * EXCLUDE (gravity, weight)
    FROM (
        FROM figures
        UNION ALL BY NAME
        SELECT 'missing' AS kind, * EXCLUDE (fiscal_year, source) FROM gaps LEFT JOIN anchors USING (plan_id, fiscal_year)
    )
    LEFT JOIN weights USING (field)
    UNION ALL BY NAME
    SELECT 90 AS gravity, 'identity' AS kind, plan_id, document,
        concat('may be ' || candidate_plan_id || ': ', note) AS reason
    FROM plan_matches
    WHERE note IS NOT NULL
    UNION ALL BY NAME
    SELECT 65 AS gravity, 'unread' AS kind, document, unread_pages[1] AS page, message AS reason
    FROM documents
    WHERE status = 'rejected' OR len(warnings) > 0
)
SELECT
    round(gravity)::INTEGER AS priority,
    kind, plan_id, plan_name, state, field, as_of, value, value_text, document, page, row_number, reason
FROM items
LEFT JOIN plans USING (plan_id)
LEFT JOIN (SELECT plan_id, max(liability) AS size FROM plan_years GROUP BY plan_id) USING (plan_id)
ORDER BY priority DESC, size DESC NULLS LAST, plan_id, as_of DESC, field, document, page, reason;
