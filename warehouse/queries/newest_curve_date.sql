SELECT max(curve_date) FROM spot_curves WHERE kind = 'nominal';
