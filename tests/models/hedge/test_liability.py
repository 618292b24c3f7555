import numpy as np
import pytest

from models.flows import TIMES
from models.hedge.liability import KEY_MATURITIES, key_rate_durations, yearly_return

PAYMENTS = np.exp(-(((TIMES - 15) / 18) ** 2))[None]
DISCOUNT = np.exp(-(0.02 + 0.0005 * np.minimum(TIMES, 30)) * TIMES)[None]


def test_a_single_payment_is_exposed_to_the_key_rates_on_either_side():
    durations = key_rate_durations(1.0 * (TIMES == 12.5)[None], 1.05 ** -TIMES[None])[0]
    assert durations == pytest.approx(np.array([0, 0, 0.75, 0.25, 0]) * 12.5 / 1.05)


def test_each_key_rate_predicts_the_effect_of_moving_that_part_of_the_curve():
    durations = key_rate_durations(PAYMENTS, DISCOUNT)[0]
    for duration, unit in zip(durations, np.eye(5), strict=True):
        moved = (DISCOUNT ** (-1 / TIMES) - 1e-6 * np.interp(TIMES, KEY_MATURITIES, unit)) ** -TIMES
        assert (PAYMENTS * moved).sum() / (PAYMENTS * DISCOUNT).sum() - 1 == pytest.approx(1e-6 * duration, rel=1e-3)


def test_on_a_flat_curve_that_stays_put_the_liability_earns_the_rate():
    flat = 1.05 ** -TIMES[None]
    assert yearly_return(PAYMENTS, flat, PAYMENTS, flat) == pytest.approx([0.05])


def test_a_fall_in_rates_adds_to_the_return():
    single = 1.0 * (TIMES == 10.5)[None]
    assert yearly_return(single, 1.05**-TIMES, single, 1.04**-TIMES) == pytest.approx([1.05**10.5 / 1.04**9.5 - 1])
