DELETE FROM pipeline.readings
WHERE sha256 NOT IN (SELECT sha256 FROM archive WHERE sha256 IS NOT NULL)
    OR reader_version NOT IN ($reports, $sources)
    OR limits NOT IN ('', $limits)
    OR NOT is_final;
