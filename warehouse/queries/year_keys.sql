-- Every year of which a figure is known, or whose liability a check of the PPD set aside.
SELECT
    row_number() OVER (ORDER BY plan_id, fiscal_year) - 1 AS position,
    plan_id,
    fiscal_year,
    coalesce(max(as_of) FILTER (field IN ('aal', 'tpl')), max(as_of) FILTER (field = 'mva'), max(as_of)) AS as_of
FROM (
    FROM chosen_facts WHERE list_contains($fields, field)
    UNION ALL
    FROM set_aside_facts WHERE field IN ('aal', 'tpl') AND source = 'ppd'
)
GROUP BY plan_id, fiscal_year;
