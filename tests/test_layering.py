"""Imports go one way."""

import re

import pytest

from tests.conftest import ROOT

FORBIDDEN = {
    "models": "pipelines|extractors|warehouse|dagster|duckdb",
    "extractors": "pipelines|warehouse|dagster",
    "warehouse": "pipelines|extractors|dagster",
}


@pytest.mark.parametrize("package", FORBIDDEN)
def test_a_package_imports_nothing_above_it(package):
    imports = re.compile(rf"^\s*(from|import) ({FORBIDDEN[package]}|tests|benchmarks)\b", re.M)
    assert [path.name for path in (ROOT / package).rglob("*.py") if imports.search(path.read_text())] == []
