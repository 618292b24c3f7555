SELECT
    plan_name AS plan,
    fiscal_year AS year,
    format('{:,.1f}', aal / 1e6) AS "reported liability, $m",
    format('{:,.1f}', mvl / 1e6) AS "MVL, $m",
    format('{:,.1f}', mva / 1e6) AS "assets, $m",
    format('{:.0f}%', 100 * reported_funded_ratio) AS "reported ratio",
    format('{:.0f}%', 100 * north_ratio) AS "North Ratio"
FROM north_ratios
QUALIFY fiscal_year = max(fiscal_year) OVER (PARTITION BY plan_id)
ORDER BY curve_date, mvl DESC;
