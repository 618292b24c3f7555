UPDATE plan_years
SET not_valued_because = 'the liability was set aside: ' || reasons.note
FROM (
    SELECT plan_id, fiscal_year, min(note) AS note FROM set_aside_facts WHERE field IN ('aal', 'tpl') GROUP BY ALL
) AS reasons
WHERE (plan_years.plan_id, plan_years.fiscal_year) = (reasons.plan_id, reasons.fiscal_year)
    AND reasons.note IS NOT NULL AND liability IS NULL AND aal IS NULL AND tpl IS NULL;
