"""The model plan of benchmarks/model_plan.py, on the real yields and returns."""

import numpy as np
import pytest

from benchmarks import model_plan


@pytest.fixture(scope="module")
def plan(shared):
    return model_plan.model_plan(shared)


def test_the_rates_are_those_of_jones_murphy_and_zorns_chart_1(plan):
    reports = plan[1]
    assert np.round(model_plan.percent(reports["long_yield"]), 1).tolist() == [7.7, 2.6]
    assert np.round(model_plan.percent(reports["discount_rate"]), 1).tolist() == [8.0, 0.6]


def test_market_costs_swing_far_more_and_are_the_lower_ones_in_the_early_1980s(plan):
    policies = model_plan.backtest(plan[1]).policies
    conventional, market = (policy.measure.normal_cost / plan[1]["payroll"].to_numpy() for policy in policies.values())
    assert market.std() > 5 * conventional.std()
    assert np.all(market[2:8] < conventional[2:8])
    assert market[-1] > 2 * conventional[-1]


def test_given_the_actives_abo_the_market_liability_is_near_that_of_the_members_themselves(plan):
    """Yields run from 4% to 14%, so this tries the fitted payments' timing far from the plan's own rate."""
    history, reports, scale = plan
    earned = [
        model_plan.valuation(history[year], year, rate)["abo"] for year, rate in enumerate(reports["discount_rate"])
    ]
    found = model_plan.backtest(reports.assign(abo_active=scale * np.array(earned))).policies["market"].measure
    exact = model_plan.revalued(history, reports["long_yield"].to_numpy())[0] * scale
    assert found.liability == pytest.approx(exact, rel=0.03)
