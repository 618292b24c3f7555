CREATE TABLE spot_curves (
    curve_date DATE NOT NULL,
    kind VARCHAR NOT NULL,
    maturity_years DOUBLE NOT NULL,
    spot_rate DOUBLE NOT NULL,
    discount_factor DOUBLE NOT NULL,
    is_extrapolated BOOLEAN NOT NULL DEFAULT false
);
