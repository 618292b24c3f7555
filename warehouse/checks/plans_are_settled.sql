SELECT name_in_document, document, 'may be ' || candidate_plan_id AS candidate, note
FROM plan_matches
WHERE note IS NOT NULL
ORDER BY ALL;
