WITH revalued AS (
    SELECT
        plan_id, plan_name, state, fiscal_year, as_of, c.curve_date, mva, method, is_pooled,
        c.mvl::BIGINT AS mvl,
        n.north_ratio AS own_date_north_ratio,
        list_sort(list_concat(y.flags, c.flags)) AS flags
    FROM computed AS c
    JOIN north_ratios AS n USING (plan_id, fiscal_year)
    JOIN (SELECT plan_id, fiscal_year, flags FROM plan_years) AS y USING (plan_id, fiscal_year)
)
SELECT
    * EXCLUDE (is_pooled),
    mva / nullif(mvl, 0) AS north_ratio,
    mvl - mva AS market_deficit,
    CASE WHEN is_pooled THEN rank() OVER (PARTITION BY is_pooled ORDER BY north_ratio DESC) END AS rank
FROM revalued
ORDER BY plan_id;
