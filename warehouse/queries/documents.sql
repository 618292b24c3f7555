SELECT
    document,
    sha256,
    coalesce(kind, 'unknown') AS kind,
    coalesce(status, 'rejected') AS status,
    coalesce(archive.message, nullif(readings.message, ''), warnings[1]) AS message,
    coalesce(warnings, []) AS warnings,
    page_count,
    coalesce(unread_pages, []) AS unread_pages,
    coalesce(fact_count, 0) AS fact_count,
    reader_version
FROM archive
LEFT JOIN pipeline.readings USING (sha256)
ORDER BY document;
