"""Wiring only: Dagster assets, checks, schedules and sensors, and the command line."""
