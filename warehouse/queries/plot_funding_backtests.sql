SELECT
    fiscal_year,
    median(contribution_rate) FILTER (policy = 'conventional') AS conventional,
    median(contribution_rate) FILTER (policy = 'market') AS market
FROM funding_backtests
WHERE variant = 'base'
GROUP BY fiscal_year
ORDER BY fiscal_year;
