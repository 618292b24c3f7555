SELECT sha256, is_pdf
FROM archive
ANTI JOIN pipeline.readings USING (sha256)
WHERE sha256 IS NOT NULL
GROUP BY sha256, is_pdf
ORDER BY min(document);
