from datetime import date

import numpy as np
import pytest

from models.accruals import market_value_of_accruals, year_on_year
from models.calibrated import fit
from models.market import Market
from models.valuation import Case
from tests.cases import panel_of


def history(*changes, rates=(0.04, 0.04)):
    years = ({"plan_id": "a", "as_of": date(2015 + n, 6, 30)} | change for n, change in enumerate(changes))
    panel = panel_of(*years)
    return Case(panel, fit(panel), Market.flat(np.array(rates), np.array(rates) - 0.02))


def test_new_york_citys_employees_earned_two_and_a_half_billion():
    assert round(market_value_of_accruals(49.8, 55.4, 3.0, -0.095), 1) == 2.5


def test_on_a_curve_that_stays_flat_the_liability_earns_its_rate():
    accruals = year_on_year(history({}, {}))
    assert np.isnan(accruals.liability_return[0])
    assert accruals.liability_return[1] == pytest.approx(0.04, abs=1e-4)


def test_a_rise_in_rates_is_a_loss_on_the_liability_and_not_a_fall_in_benefits_earned():
    grown = {"aal": 1045e6, "aal_retired": 575e6, "aal_active": 470e6}
    steady, risen = (year_on_year(history({}, grown, rates=(start, 0.05))) for start in (0.05, 0.04))
    assert risen.liability_return[1] < -0.05
    assert risen.market_value_of_accruals[1] == pytest.approx(steady.market_value_of_accruals[1], rel=0.01)


def test_a_plan_that_grows_as_assumed_earns_about_its_market_normal_cost():
    growth = (1000 * 1.075 + (26 - 55) * 1.075**0.5) / 1000
    dollars = {"aal": 1000e6, "aal_retired": 550e6, "aal_active": 450e6, "benefit_payments": 55e6, "payroll": 200e6}
    case = history({}, {name: amount * growth for name, amount in dollars.items()} | {"normal_cost": 26e6 * growth})
    earned = year_on_year(case).market_value_of_accruals[1]
    assert earned == pytest.approx(case.market_value.normal_cost[1], rel=0.25)


@pytest.mark.parametrize("second", [{"plan_id": "b"}, {"as_of": date(2017, 6, 30)}, {"as_of": date(2016, 1, 31)}])
def test_only_the_same_plan_a_year_earlier_is_compared(second):
    assert np.isnan(year_on_year(history({}, second)).market_value_of_accruals).all()


def test_a_change_of_assumptions_is_flagged():
    flags = year_on_year(history({}, {"discount_rate": 0.07, "benefit_payments": None})).flags
    assert {name for name, rows in flags.items() if rows[1]} == {"rate_changed", "payments_estimated"}
