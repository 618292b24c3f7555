SELECT fiscal_year, count(*) AS known, count(*) FILTER (not_valued_because IS NULL) AS valued
FROM plan_years
GROUP BY fiscal_year
ORDER BY fiscal_year;
