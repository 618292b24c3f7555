SELECT coalesce('the newest curve is of ' || max(curve_date), 'there is no nominal curve') AS fault
FROM par_yields
WHERE kind = 'nominal'
HAVING coalesce(max(curve_date) < today() - 7, true);
