-- The month in which most plans end their year comes first.
SELECT year_end_month, year, asset_class, pooled_return
FROM asset_class_returns
QUALIFY count(DISTINCT year) OVER (PARTITION BY year_end_month) >= $fewest_years
ORDER BY sum(plan_count) OVER (PARTITION BY year_end_month) DESC, year_end_month, year, asset_class;
