-- Tables that were never built, or were built before one that they are made from.
WITH latest AS (FROM pipeline.builds QUALIFY sequence = max(sequence) OVER (PARTITION BY name))
SELECT name
FROM unnest($names::VARCHAR[]) AS wanted (name)
LEFT JOIN latest USING (name)
WHERE sequence IS NULL OR sequence < (
    SELECT max(upstream.sequence) FROM latest AS upstream WHERE list_contains(latest.deps, upstream.name)
)
ORDER BY name;
