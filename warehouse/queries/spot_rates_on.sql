-- The last curve of one kind on or before each day asked for, if it is recent enough.
WITH asked AS (SELECT unnest($days::DATE[]) AS day, generate_subscripts($days::DATE[], 1) - 1 AS position),
curves AS (SELECT curve_date FROM spot_curves WHERE kind = $kind AND maturity_years = 30),
found AS (SELECT position, day, curve_date FROM asked ASOF JOIN curves ON day >= curve_date),
long_quotes AS (
    SELECT curve_date FROM par_yields
    WHERE kind = $kind AND maturity_years IN (20, 30)
    GROUP BY curve_date
    HAVING count(*) = 2
)
SELECT position, spot_rate, curve_date NOT IN (FROM long_quotes) AS has_gap
FROM found JOIN spot_curves USING (curve_date)
WHERE kind = $kind AND day - curve_date <= $days_back
ORDER BY position, maturity_years;
