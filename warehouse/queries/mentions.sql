WITH figures AS (
    SELECT sha256, plan_name AS name, list({field: field, as_of: as_of, value: value} ORDER BY value) AS figures
    FROM pipeline.dated_facts
    WHERE field IN ('aal', 'tpl', 'ava', 'mva') AND value > 0 AND NOT set_aside
    GROUP BY ALL
)
SELECT read_plans.*, document, kind AS source, figures
FROM pipeline.read_plans
JOIN pipeline.sources USING (sha256)
LEFT JOIN figures USING (sha256, name);
