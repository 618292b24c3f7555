import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from models.curves import extend_real_curve, par_yield, prices, spot_rates
from models.market import MATURITIES, discount_factors
from tests.cases import NOMINAL_2008, REAL_2008, spot_of


@given(st.floats(-1.5, 12), st.lists(st.floats(-0.25, 0.25), min_size=9, max_size=9))
def test_the_bootstrap_reprices_every_par_bond(level, steps):
    quotes = dict(zip(NOMINAL_2008, level + np.cumsum(steps) / 2, strict=True))
    price = prices(spot_of(quotes))[0]
    for maturity, percent in quotes.items():
        due = price[maturity >= MATURITIES]
        assert percent / 2 * due.sum() + 100 * due[-1] == pytest.approx(100)


def test_flat_par_yields_give_the_same_flat_spot_rates():
    assert spot_of({1: 5.0, 10: 5.0, 30: 5.0}) == pytest.approx(0.05)


def test_spot_rates_lie_above_rising_par_yields():
    assert spot_of(NOMINAL_2008)[0, MATURITIES == 20] > 0.046


def test_par_yields_come_back_from_the_spot_curve():
    assert par_yield(spot_of(NOMINAL_2008), 10) == pytest.approx(0.0345)


def test_the_curve_is_flat_before_the_first_quote_and_past_the_last():
    spot = spot_of(REAL_2008)[0]
    assert spot[MATURITIES <= 5] == pytest.approx(0.0027)
    assert np.ptp(spot[MATURITIES >= 20]) == 0


def test_only_a_real_curve_that_stops_short_of_twenty_years_follows_the_nominal_slope():
    real, nominal = np.full((3, 60), 0.01), np.tile(MATURITIES / 1000, (3, 1))
    nominal[2] = np.nan
    short, long, alone = extend_real_curve(real, nominal, np.array([[10.0], [20], [10]]))
    assert short[np.isin(MATURITIES, [5, 10, 30])] == pytest.approx([0.01, 0.01, 0.01 + 0.75 * 0.02])
    assert set(long) == set(alone) == {0.01}


def test_payments_past_thirty_years_take_the_thirty_year_spot_rate():
    spot = spot_of(NOMINAL_2008)
    assert discount_factors(spot, np.array([50.0]))[0] == pytest.approx((1 + spot[0, -1] / 2) ** -100)


def test_each_day_is_bootstrapped_from_its_own_quotes():
    spot = spot_rates(np.array([1.0, 10, 30]), np.array([[0.02, 0.03, np.nan], [0.02, 0.03, 0.04]]))
    assert spot[0] == pytest.approx(spot_of({1: 2, 10: 3})[0])
    assert spot[1] == pytest.approx(spot_of({1: 2, 10: 3, 30: 4})[0])


@pytest.mark.parametrize(
    "quotes",
    [{10: 3.0}, {0.25: 1.0, 10: 3.0}, {1: 2.0, 7: 3.0}, {1: np.nan, 10: np.nan}, {1: 0.1, 10: 0.1, 30: 40.0}],
    ids=["one quote", "one quote and a bill", "too short", "empty", "no positive prices"],
)
def test_a_day_that_cannot_carry_a_pension_has_no_curve(quotes):
    assert np.isnan(spot_of(quotes)).all()
