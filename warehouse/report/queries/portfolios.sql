SELECT
    plan_id, portfolio, fiscal_year AS year, share_equity, share_fixed_income, alternatives_share, share_cash,
    share_long_treasuries, tracking_error, held_out_tracking_error, mean_return, liability_duration, years, first_year,
    last_year
FROM hedge_portfolios
WHERE plan_id BETWEEN $first AND $last
ORDER BY plan_id, portfolio;
