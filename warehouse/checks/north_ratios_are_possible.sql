SELECT plan_name, fiscal_year, mva, mvl, mvl_low, mvl_high
FROM north_ratios
WHERE mva < 0 OR mvl < 0 OR abo < 0 OR mvl_low > mvl OR mvl_high < mvl
    OR NOT isfinite(north_ratio) OR duration NOT BETWEEN 0 AND 100
ORDER BY ALL;
