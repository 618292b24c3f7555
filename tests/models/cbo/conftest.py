import pytest

from extractors.census import CASE_STUDY
from extractors.census.provisions import read_provisions


@pytest.fixture(scope="session")
def plan():
    return read_provisions((CASE_STUDY / "provisions.toml").read_bytes())
