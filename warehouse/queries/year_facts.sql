-- A fiscal year may hold figures of several dates. The user's own comes first, then one of the liability's date.
WITH ranked AS (
    SELECT *, list_position(['typed', 'report', 'ppd'], source) AS standing
    FROM chosen_facts
    WHERE list_contains($fields, field)
),
liabilities AS (
    SELECT
        plan_id,
        fiscal_year,
        first(as_of ORDER BY standing, as_of DESC) FILTER (field = 'aal') AS aal_date,
        first(as_of ORDER BY standing, as_of DESC) FILTER (field = 'tpl') AS tpl_date
    FROM ranked
    GROUP BY plan_id, fiscal_year
),
dated AS (
    SELECT
        *,
        CASE
            WHEN field IN ('tpl', 'gasb_discount_rate', 'npl_minus_1', 'npl_plus_1') THEN tpl_date
            ELSE coalesce(aal_date, tpl_date)
        END AS liability_date
    FROM ranked
    JOIN liabilities USING (plan_id, fiscal_year)
),
picked AS (
    SELECT plan_id, fiscal_year, field, value, value_text, as_of
    FROM dated
    QUALIFY row_number() OVER (
        PARTITION BY plan_id, fiscal_year, field
        ORDER BY source = 'typed' DESC, as_of IS NOT DISTINCT FROM liability_date DESC, standing, as_of DESC
    ) = 1
    UNION ALL
    SELECT plan_id, fiscal_year, 'gasb_assets', value, value_text, as_of FROM dated WHERE field = 'mva' AND as_of = tpl_date
)
SELECT position, field, value, value_text, picked.as_of
FROM picked
JOIN year_keys USING (plan_id, fiscal_year)
ORDER BY field;
