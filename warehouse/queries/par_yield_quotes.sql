SELECT curve_date, maturity_years, par_yield
FROM par_yields
WHERE kind = $kind;
