SELECT plan_id, fiscal_year AS year, maturity_years, key_rate_duration, dollars_per_basis_point
FROM key_rate_exposures
WHERE plan_id BETWEEN $first AND $last
ORDER BY plan_id, maturity_years;
