SELECT DISTINCT curve_date FROM spot_curves WHERE kind = 'nominal' ORDER BY curve_date;
