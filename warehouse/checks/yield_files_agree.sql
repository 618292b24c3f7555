SELECT
    sources.document,
    par_yields.document AS file_used,
    count(*) AS yields_that_differ,
    min(curve_date) AS first_day
FROM pipeline.read_yields
JOIN par_yields USING (curve_date, kind, maturity_years)
JOIN pipeline.sources USING (sha256)
WHERE abs(read_yields.par_yield - par_yields.par_yield) > 0.00025
GROUP BY ALL
ORDER BY ALL;
