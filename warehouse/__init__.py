"""The DuckDB warehouse: schema, data dictionary, publishing, exports and the HTML report."""
