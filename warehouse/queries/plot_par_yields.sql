SELECT
    date_trunc('month', curve_date) AS month,
    avg(par_yield) FILTER (kind = 'nominal') AS nominal,
    avg(par_yield) FILTER (kind = 'real') AS real
FROM par_yields
WHERE maturity_years = 10
GROUP BY month
ORDER BY month;
