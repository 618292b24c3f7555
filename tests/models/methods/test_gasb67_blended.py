import numpy as np
import pytest

from models.flows import RATE_SHIFTS, TIMES
from models.methods import gasb67_blended
from models.methods.gasb67_blended import blend, liability_at
from tests.cases import case_of


def blended(payments, assets, contributions=0.0):
    paid_in = np.full((1, len(TIMES)), contributions)
    return blend(payments[None], paid_in, np.array([assets]), np.array([0.075]), np.array([0.035]))


def test_a_case_worked_by_hand():
    # Five payments of 100, with 200 in hand and 10 a year paid in, all flows at mid-year, earning 7.5%:
    #   end of year 1: 200.00 x 1.075 - 90 x 1.0368 = 121.69
    #   end of year 2: 121.69 x 1.075 - 90 x 1.0368 =  37.50
    #   end of year 3:  37.50 x 1.075 - 90 x 1.0368 = -53.00, so years 3 to 5 take the municipal 3.5%.
    # Value: 96.449 + 89.720 + 91.759 + 88.656 + 85.658 = 452.242, which one rate of 4.167% also gives.
    result = blended(np.where(TIMES < 5, 100.0, 0), assets=200, contributions=10)
    assert result.years_to_depletion[0] == 3
    assert result.value == pytest.approx(452.242, abs=0.001)
    assert result.rate == pytest.approx(0.04167, abs=1e-5)


def test_running_out_in_year_35_adds_a_fifth_to_a_quarter_as_in_gasbs_example():
    # GASB does not print its flows. These have no COLA; one of 2% adds about five points.
    flows = case_of({"cola_type": "none", "cola_rate": 0}).fit.flows
    payments = (flows.retired + flows.active_projected)[0]
    result = blended(payments, assets=(payments * 1.075**-TIMES)[:34].sum())
    assert result.years_to_depletion[0] == 35
    assert 1.20 < liability_at(flows.shifted_liability, result.rate - 0.075)[0] / 1000e6 < 1.25


@pytest.mark.parametrize("plan", [{"contributions": 60e6}, {"mva": 1000e6, "contributions": 26e6}])
def test_a_plan_that_never_runs_out_is_unchanged(plan):
    valuation = gasb67_blended.value(case_of(plan, municipal_proxy=True))
    assert (valuation.liability[0], valuation.discount_rate[0]) == (1000e6, 0.075)
    assert np.isnan(valuation.depletion_year[0])
    assert not valuation.flags["municipal_proxy"][0]


def test_lower_contributions_bring_depletion_nearer_and_the_rate_towards_the_municipal_yield():
    plans = ({"fiscal_year": 2015, "contributions": paid} for paid in (32e6, 26e6, 0))
    valuation = gasb67_blended.value(case_of(*plans, municipal_yield=0.035, municipal_proxy=True))
    assert (np.diff(valuation.depletion_year) < 0).all()
    assert (np.diff([0.075, *valuation.discount_rate, 0.035]) < 0).all()
    assert (np.diff([1000e6, *valuation.liability]) > 0).all()
    assert valuation.flags["municipal_proxy"].all()


def test_the_liability_at_the_blended_rate_follows_the_plans_own_sensitivity():
    shifted = np.repeat(case_of().fit.flows.shifted_liability, len(RATE_SHIFTS), axis=0)
    assert liability_at(shifted, RATE_SHIFTS) == pytest.approx(shifted[0], rel=0.002)


def test_a_total_pension_liability_is_already_blended():
    valuation = gasb67_blended.value(
        case_of({"aal": None, "tpl": 1500e6, "gasb_discount_rate": 0.05, "contributions": 0})
    )
    assert (valuation.liability[0], valuation.flags["as_reported"][0]) == (1500e6, True)


def test_a_projection_that_the_plans_own_gasb_rate_contradicts_is_flagged():
    plans = ({"gasb_discount_rate": 0.075, "contributions": paid} for paid in (60e6, 10e6))
    assert list(gasb67_blended.value(case_of(*plans)).flags["unlike_reported_rate"]) == [False, True]


def test_there_is_no_projection_without_contributions():
    assert np.isnan(gasb67_blended.value(case_of({"contributions": None})).liability).all()
