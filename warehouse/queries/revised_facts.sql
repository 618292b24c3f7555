SELECT document, read_revisions.* EXCLUDE (sha256)
FROM pipeline.read_revisions
JOIN pipeline.sources USING (sha256)
ORDER BY ALL;
