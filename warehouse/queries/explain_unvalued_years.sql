UPDATE plan_years
SET not_valued_because = 'the liability was set aside: ' || reasons.note
FROM (
    SELECT plan_id, fiscal_year, min(note) AS note FROM set_aside_facts WHERE field IN ('aal', 'tpl') GROUP BY ALL
) AS reasons
WHERE (plan_years.plan_id, plan_years.fiscal_year) = (reasons.plan_id, reasons.fiscal_year)
    AND reasons.note IS NOT NULL AND liability IS NULL AND aal IS NULL AND tpl IS NULL;

UPDATE plan_years
SET not_valued_because = 'the date is unknown: the PPD file has no column fye, and no other file gives the year end'
FROM plans
JOIN chosen_facts USING (plan_id)
WHERE (plan_years.plan_id, liability_date, basis) = (plans.plan_id, chosen_facts.as_of, field)
    AND source = 'ppd' AND confidence <= 0.5 AND year_end_month IS NULL;
