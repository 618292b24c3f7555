-- Whole files first, then each file's first refused rows or pages.
SELECT line
FROM (
    SELECT
        CASE status WHEN 'rejected' THEN 0 ELSE 3 END AS urgency,
        document || CASE status WHEN 'rejected' THEN ' was rejected: ' ELSE ' gave nothing: ' END || message AS line
    FROM documents
    WHERE status <> 'read'
    UNION ALL
    SELECT CASE WHEN position = 1 THEN 1 ELSE 2 END, document || ': ' || warning
    FROM (SELECT *, unnest(warnings) AS warning, generate_subscripts(warnings, 1) AS position FROM documents)
    WHERE status = 'read' OR NOT contains(message, warning)
)
WHERE line IS NOT NULL
ORDER BY urgency, line;
