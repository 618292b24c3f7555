import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from models.discounting import convexity, duration, flat_discount, present_value, single_equivalent_rate
from models.flows import TIMES


def worth(payments, rate):
    return present_value(payments, flat_discount(np.array([rate])))


@given(st.floats(-0.03, 0.2), st.floats(1, 60), st.floats(2, 40))
def test_the_single_equivalent_rate_undoes_discounting(rate, peak, spread):
    payments = np.exp(-(((TIMES - peak) / spread) ** 2))[None]
    assert single_equivalent_rate(payments, worth(payments, rate)) == pytest.approx(rate, abs=1e-8)


def test_duration_and_convexity_are_the_slope_and_bend_of_the_value():
    payments, step = np.exp(-TIMES / 20)[None], 1e-5
    below, at, above = (worth(payments, 0.05 + move) for move in (-step, 0, step))
    discount = flat_discount(np.array([0.05]))
    assert duration(payments, discount) == pytest.approx((below - above) / (2 * step) / at)
    assert convexity(payments, discount) == pytest.approx((below - 2 * at + above) / step**2 / at, rel=1e-5)


@pytest.mark.filterwarnings("error")
def test_no_payments_have_no_duration_and_no_rate():
    nothing = np.zeros((1, len(TIMES)))
    assert np.isnan(duration(nothing, flat_discount(np.array([0.05])))).all()
    assert np.isnan(single_equivalent_rate(nothing, np.zeros(1))).all()
