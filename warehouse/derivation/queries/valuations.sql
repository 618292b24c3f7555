SELECT plan_id, fiscal_year, method, liability, funded_ratio, discount_rate, depletion_year, flags
FROM valuations
WHERE plan_id BETWEEN $first AND $last;
