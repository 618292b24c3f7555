SELECT
    fiscal_year,
    median(funded_ratio) FILTER (method = 'reported') AS reported,
    median(funded_ratio) FILTER (method = 'calibrated') AS calibrated,
    median(funded_ratio) FILTER (method = 'gold_latter') AS gold_latter,
    median(funded_ratio) FILTER (method = 'fifteen_year') AS fifteen_year
FROM valuations
GROUP BY fiscal_year
ORDER BY fiscal_year;
