SELECT
    maturity_years,
    max(spot_rate) FILTER (kind = 'nominal') AS nominal,
    max(spot_rate) FILTER (kind = 'real') AS "real"
FROM spot_curves
WHERE (kind, curve_date) IN (SELECT (kind, max(curve_date)) FROM spot_curves GROUP BY kind)
GROUP BY maturity_years
ORDER BY maturity_years;
