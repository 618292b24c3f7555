"""The Dagster assets. One asset is one table of the same name; every module here is loaded."""
