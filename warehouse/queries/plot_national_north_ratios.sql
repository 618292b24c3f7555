SELECT fiscal_year, reported_funded_ratio AS reported, north_ratio AS "North Ratio"
FROM national_north_ratios
ORDER BY fiscal_year;
