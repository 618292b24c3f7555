WITH bonds AS (
    SELECT curve_date, kind, maturity_years, discount_factor,
        sum(discount_factor) OVER (PARTITION BY curve_date, kind ORDER BY maturity_years) AS annuity
    FROM spot_curves
    WHERE curve_date IN (SELECT max(curve_date) FROM spot_curves WHERE maturity_years = 30 GROUP BY year(curve_date), kind)
)
SELECT curve_date, kind, maturity_years, round(100 * (par_yield / 2 * annuity + discount_factor), 4) AS price
FROM bonds JOIN par_yields USING (curve_date, kind, maturity_years)
WHERE abs(price - 100) > 0.001
ORDER BY ALL;
