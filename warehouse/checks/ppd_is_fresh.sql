SELECT 'the newest liability in the PPD is of ' || max(as_of) AS fault
FROM facts
WHERE source = 'ppd' AND field = 'aal'
HAVING max(as_of) < today() - INTERVAL 30 MONTH;
