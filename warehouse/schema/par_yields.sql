CREATE TABLE par_yields (
    curve_date DATE NOT NULL,
    kind VARCHAR NOT NULL,
    maturity_years DOUBLE NOT NULL,
    par_yield DOUBLE NOT NULL,
    document VARCHAR
);
