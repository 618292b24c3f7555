import numpy as np
import pytest

from models.methods import corporate
from tests.cases import case_of


def sensitivities(years):
    down, up = (1000e6 * (1.075 / (1.075 + shift)) ** years - 750e6 for shift in (-0.01, 0.01))
    return {"tpl": 1000e6, "gasb_discount_rate": 0.075, "npl_minus_1": down, "npl_plus_1": up}


def test_an_unknown_duration_is_thirteen_years_and_flagged():
    valuation = corporate.value(case_of(corporate_yield=0.05))
    assert valuation.liability == pytest.approx(1000e6 * (1.075 / 1.05) ** 13)
    assert (valuation.assets[0], valuation.flags["duration_assumed"][0]) == (750e6, True)


@pytest.mark.parametrize("hidden", [{}, {"npl_minus_1": None}, {"npl_plus_1": None}])
def test_either_sensitivity_gives_the_plans_own_duration(hidden):
    valuation = corporate.value(case_of(sensitivities(10) | hidden, corporate_yield=0.05))
    assert valuation.liability == pytest.approx(1000e6 * (1.075 / 1.05) ** 10)
    assert not valuation.flags["duration_assumed"][0]


def test_there_is_no_value_without_a_corporate_yield():
    assert np.isnan(corporate.value(case_of(corporate_yield=np.nan)).liability).all()
