SELECT
    (SELECT max(release) FROM about) AS release,
    (SELECT max(published_at) FROM about) AS published_at,
    (SELECT max(method) FROM north_ratios) AS method,
    (SELECT bool_and(is_example) FROM plans) AS is_example,
    (SELECT count(*) FROM par_yields) > 0 AS has_yields;
