SELECT
    CASE
        WHEN not_valued_because LIKE 'no Treasury curve%' THEN 'no Treasury curve is known for their dates'
        ELSE split_part(not_valued_because, ':', 1)
    END AS reason,
    count(*) AS years
FROM plan_years
WHERE not_valued_because IS NOT NULL
GROUP BY reason
ORDER BY years DESC, reason;
