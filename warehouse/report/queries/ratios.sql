SELECT
    plan_id, fiscal_year AS year, as_of, rank_in_year AS rank, reported_funded_ratio AS reported, mva, mvl, mvl_low,
    mvl_high, deficit_to_payroll,
    list_has_any(assumed, ['mva', if(basis = 'tpl', 'gasb_discount_rate', 'discount_rate')])
        OR list_contains(flags, 'unusual_result') AS is_doubtful
FROM north_ratios
ORDER BY plan_id, year;
