import warnings

import pytest


@pytest.fixture(autouse=True)
def arithmetic_faults_are_errors():
    """A warning from NumPy would reach the user's terminal."""
    with warnings.catch_warnings(action="error", category=RuntimeWarning):
        yield
