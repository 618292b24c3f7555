INSERT INTO check_results VALUES ($table_name, $check_name, $blocking, $faults, $examples, $advice);
