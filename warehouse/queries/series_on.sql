-- The last value of any of these series on or before each day asked for, if it is recent enough.
WITH asked AS (SELECT unnest($days::DATE[]) AS day, generate_subscripts($days::DATE[], 1) - 1 AS position),
observed AS (
    SELECT observed_on, arg_min(value, list_position($series, series)) AS value
    FROM market_series
    WHERE list_contains($series, series)
    GROUP BY observed_on
)
SELECT position, value
FROM asked ASOF JOIN observed ON day >= observed_on
WHERE day - observed_on <= $days_back;
