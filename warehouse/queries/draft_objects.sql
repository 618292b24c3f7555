SELECT table_name, 'TABLE' FROM duckdb_tables() WHERE database_name = 'draft' AND schema_name = 'main'
UNION
SELECT view_name, 'VIEW' FROM duckdb_views() WHERE database_name = 'draft' AND schema_name = 'main' AND NOT internal
UNION
SELECT function_name, CASE function_type WHEN 'table_macro' THEN 'MACRO TABLE' ELSE 'MACRO' END
FROM duckdb_functions()
WHERE database_name = 'draft' AND schema_name = 'main' AND NOT internal;
