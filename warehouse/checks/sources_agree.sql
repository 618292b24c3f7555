SELECT plan_name, field, as_of, document, other_document
FROM disagreements
WHERE field IN ('aal', 'tpl', 'ava', 'mva') AND abs(difference) > 0.05 AND source <> 'typed'
ORDER BY abs(difference) DESC, plan_id, field, as_of, other_document;
