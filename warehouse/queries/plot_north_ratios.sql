SELECT
    fiscal_year,
    quantile_cont(north_ratio, 0.9) AS "90th percentile",
    median(north_ratio) AS median,
    quantile_cont(north_ratio, 0.1) AS "10th percentile"
FROM north_ratios
GROUP BY fiscal_year
ORDER BY fiscal_year;
