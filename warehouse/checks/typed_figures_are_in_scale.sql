SELECT DISTINCT document, 'row ' || row_number AS place, field, 'far from the figure in ' || other_document AS fault
FROM disagreements
WHERE source = 'typed' AND abs(value) > 1 AND NOT abs(other_value / value) BETWEEN 0.01 AND 100
ORDER BY ALL;
