SELECT concat(
    'Download from ', source, CASE WHEN bool_or(status = 'failed') THEN ' failed' END, ': ',
    first(coalesce(address || ': ', '') || message ORDER BY address DESC),
    CASE WHEN count(*) > 1 THEN ' (and ' || count(*) - 1 || ' more of its addresses, in the table downloads)' END
)
FROM downloads
WHERE status = 'failed' OR (status IN ('new', 'unchanged') AND message <> '')
GROUP BY source, CASE source WHEN 'reports' THEN address END
ORDER BY ALL;
