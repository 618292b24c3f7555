SELECT plan_id, portfolio, list_sum(list_value(*COLUMNS('^share_'))) AS total
FROM hedge_portfolios
WHERE abs(total - 1) > 1e-6
ORDER BY ALL;
