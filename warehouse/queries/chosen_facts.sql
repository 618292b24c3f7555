-- The user's own figure, then a report's, then the PPD's. Of two reports, the one written for that date is preferred,
-- since a later one may round or restate it; of two copies of the PPD, the newer.
WITH reach AS (
    SELECT document, max(as_of) AS reaches, any_value(sha256) AS sha256, bool_or(is_download) AS is_download
    FROM facts
    JOIN pipeline.sources USING (document)
    GROUP BY document
)
SELECT facts.*
FROM facts
JOIN reach USING (document)
QUALIFY row_number() OVER (
    PARTITION BY plan_id, field, as_of
    ORDER BY
        list_position(['typed', 'report', 'ppd'], source),
        CASE source WHEN 'report' THEN (reaches - as_of) // 550 WHEN 'ppd' THEN (NOT is_download)::INTEGER END,
        confidence DESC,
        reaches DESC,
        sha256,
        row_number DESC,
        page,
        value,
        value_text
) = 1
ORDER BY plan_id, as_of, field;
