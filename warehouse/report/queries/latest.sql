SELECT plan_id, fiscal_year AS year, curve_date, rank, mva, mvl
FROM latest_north_ratios
ORDER BY plan_id;
