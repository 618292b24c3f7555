import pytest

from models.methods import duration_convexity
from tests.cases import case_of


def shortfall(fall):
    case = case_of(rate=0.075 - fall)
    return 1 - duration_convexity.value(case).liability[0] / case.market_value.mvl[0]


def test_it_equals_full_discounting_to_second_order():
    assert shortfall(0) == pytest.approx(0, abs=1e-9)
    assert shortfall(0.002) / shortfall(0.001) == pytest.approx(2**3, rel=0.05)


def test_it_falls_short_when_rates_are_far_below_the_plans():
    assert 0.03 < shortfall(0.05) < 0.15


def test_a_plan_with_no_actives_is_valued():
    valuation = duration_convexity.value(case_of({"aal_active": 0, "aal_retired": 1000e6}, rate=0.075))
    assert valuation.liability == pytest.approx(1000e6)
