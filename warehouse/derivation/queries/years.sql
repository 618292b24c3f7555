WITH curves AS (
    SELECT
        curve_date,
        min(document) AS curve_document,
        list({years: maturity_years, par_yield: par_yield} ORDER BY maturity_years)
            FILTER (maturity_years IN (2, 10, 20, 30)) AS quotes
    FROM par_yields
    WHERE kind = 'nominal' AND curve_date IN (SELECT curve_date FROM plan_years)
    GROUP BY curve_date
)
SELECT
    plan_id, fiscal_year, y.as_of, y.basis, y.liability, y.liability_rate, y.liability_date, y.mva, y.retired_share,
    y.reported_liability, y.reported_assets, y.curve_date, curve_document, quotes,
    y.reported_assets / nullif(y.reported_liability, 0) AS reported_ratio,
    coalesce(y.borrowed_from[list_position(y.borrowed, 'liability')], fiscal_year) AS liability_year,
    coalesce(y.assumed, []) AS assumed,
    list_contains(y.assumed, 'mva') AS mva_is_assumed,
    list_contains(y.assumed, if(y.basis = 'tpl', 'gasb_discount_rate', 'discount_rate')) AS rate_is_assumed,
    CASE WHEN n.north_ratio IS NULL
        THEN coalesce(y.not_valued_because, 'the chosen method lacks one of its inputs')
    END AS not_valued_because,
    n.method, n.mvl, n.mvl_low, n.mvl_high, n.north_ratio, n.north_ratio_low, n.north_ratio_high, n.market_deficit,
    n.deficit_per_active_member, n.deficit_to_payroll, n.single_equivalent_rate, n.is_pooled, n.rank_in_year,
    n.plans_in_year, c.active_liability, is_example,
    -- The ABO is a step on the way only for a method whose result is the ABO at market rates.
    CASE WHEN v.market_abo = n.mvl THEN n.abo END AS abo,
    coalesce(n.flags, []) AS flags
FROM plan_years AS y
JOIN plans USING (plan_id)
LEFT JOIN north_ratios AS n USING (plan_id, fiscal_year)
LEFT JOIN conversion_factors AS c USING (plan_id, fiscal_year)
LEFT JOIN valuations AS v USING (plan_id, fiscal_year, method)
LEFT JOIN curves ON curves.curve_date = y.curve_date
WHERE plan_id BETWEEN $first AND $last
ORDER BY plan_id, fiscal_year;
