SELECT curve_date, kind, any_value(document ORDER BY document) AS document
FROM par_yields ANTI JOIN (FROM spot_curves WHERE maturity_years = 30) USING (curve_date, kind)
GROUP BY ALL
ORDER BY curve_date DESC, kind;
