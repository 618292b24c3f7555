import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.interpolate import PchipInterpolator

from models.interpolation import monotone_cubic


@pytest.mark.filterwarnings("error")
@given(st.dictionaries(st.integers(1, 60), st.integers(-5, 5), min_size=2, max_size=10))
def test_it_agrees_with_scipy_through_turns_and_flats(quotes):
    knots, values = np.array(sorted(quotes.items()), dtype=float).T
    rows, points = np.array([values, values[::-1]]), np.linspace(knots[0], knots[-1], 50)
    assert monotone_cubic(knots, rows, points) == pytest.approx(PchipInterpolator(knots, rows, axis=1)(points))
