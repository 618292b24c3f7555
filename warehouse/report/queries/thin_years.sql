-- The rule of national.sql, from a table that is built before any result is.
SELECT fiscal_year
FROM plan_years
GROUP BY fiscal_year
QUALIFY 3 * count_if(not_valued_because IS NULL) < 2 * quantile_cont(count_if(not_valued_because IS NULL), 0.75) OVER ();
