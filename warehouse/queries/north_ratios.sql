WITH valued AS (
    SELECT
        plan_id, plan_name, state, fiscal_year, as_of, y.curve_date, method, basis, mva, abo,
        y.liability AS aal,
        y.reported_assets / nullif(y.reported_liability, 0) AS reported_funded_ratio,
        v.liability AS mvl,
        v.liability_low AS mvl_low,
        v.liability_high AS mvl_high,
        mva / nullif(mvl, 0) AS north_ratio,
        mva / nullif(mvl_high, 0) AS north_ratio_low,
        mva / nullif(mvl_low, 0) AS north_ratio_high,
        mvl - mva AS market_deficit,
        market_deficit / nullif(active_count, 0) AS deficit_per_active_member,
        market_deficit / nullif(payroll, 0) AS deficit_to_payroll,
        y.liability_rate AS discount_rate,
        single_equivalent_rate, duration, convexity, assumed, borrowed,
        north_ratio > 2 OR mvl / y.liability NOT BETWEEN 0.6 AND 3.5 AS is_unusual,
        list_sort(list_concat(y.flags, v.flags, CASE WHEN is_unusual THEN ['unusual_result'] END)) AS flags,
        possible_duplicate_of IS NOT NULL OR (is_example AND EXISTS (FROM plans WHERE NOT is_example)) AS is_duplicate,
        part_of
    FROM valuations AS v
    JOIN plan_years AS y USING (plan_id, fiscal_year)
    JOIN computed USING (plan_id, fiscal_year)
    JOIN plans USING (plan_id)
    WHERE method = $method
),
-- In a year that has both, a total gives way to its parts if they make it up, and otherwise stands for them.
totals AS (
    SELECT total.plan_id, fiscal_year, sum(part.aal) >= 0.95 * any_value(total.aal) AS gives_way
    FROM valued AS total
    JOIN valued AS part USING (fiscal_year)
    WHERE part.part_of = total.plan_id AND NOT total.is_duplicate
    GROUP BY ALL
),
counted AS (
    SELECT
        valued.* EXCLUDE (is_unusual, is_duplicate, part_of),
        NOT is_duplicate AND coalesce(NOT itself.gives_way, true) AND coalesce(its_total.gives_way, true) AS is_pooled
    FROM valued
    LEFT JOIN totals AS itself ON (itself.plan_id, itself.fiscal_year) = (valued.plan_id, valued.fiscal_year)
    LEFT JOIN totals AS its_total ON its_total.plan_id = valued.part_of AND its_total.fiscal_year = valued.fiscal_year
)
SELECT
    *,
    CASE WHEN is_pooled THEN rank() OVER (PARTITION BY fiscal_year, is_pooled ORDER BY north_ratio DESC) END
        AS rank_in_year,
    count(*) FILTER (is_pooled) OVER (PARTITION BY fiscal_year) AS plans_in_year
FROM counted
ORDER BY plan_id, fiscal_year;
