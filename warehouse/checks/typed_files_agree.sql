SELECT plan_name, field, as_of, document, other_document
FROM disagreements
WHERE other_source = 'typed'
ORDER BY ALL;
