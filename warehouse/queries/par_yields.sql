-- Where files overlap: a download first, then the file that reaches the later date.
SELECT curve_date, yields.kind, maturity_years, par_yield, document
FROM (SELECT *, max(curve_date) OVER (PARTITION BY sha256) AS reaches FROM pipeline.read_yields) AS yields
JOIN pipeline.sources USING (sha256)
QUALIFY row_number() OVER (
    PARTITION BY curve_date, yields.kind, maturity_years ORDER BY is_download DESC, reaches DESC, sha256, par_yield
) = 1
ORDER BY ALL;
