import numpy as np
import pytest


@pytest.fixture(autouse=True)
def arithmetic_faults_are_errors():
    """A warning from NumPy would reach the user's terminal."""
    with np.errstate(all="raise", under="ignore"):
        yield
