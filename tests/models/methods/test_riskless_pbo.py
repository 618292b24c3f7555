import pytest

from models.methods import riskless_pbo
from tests.cases import case_of

OF_2009 = {"discount_rate": 0.08, "cola_type": None, "cola_rate": None, "aal_retired": 500e6, "aal_active": 500e6}


def test_at_the_plans_own_rate_the_pbo_is_the_reported_liability():
    valuation = riskless_pbo.value(case_of(rate=0.065))
    assert valuation.discount_rate == pytest.approx(0.075)
    assert valuation.liability == pytest.approx(1000e6)
    assert valuation.normal_cost == pytest.approx(26e6)
    assert valuation.market_abo == pytest.approx(valuation.abo)


def test_from_8_to_5_percent_a_usual_plan_grows_by_two_fifths_to_a_half():
    valuation = riskless_pbo.value(case_of(OF_2009, rate=0.04))
    assert 1.38 < valuation.liability[0] / 1000e6 < 1.50


def test_from_8_to_5_percent_normal_cost_about_doubles():
    assert riskless_pbo.value(case_of(OF_2009, rate=0.04)).normal_cost / 26e6 == pytest.approx(2, abs=0.25)


def test_the_abo_differs_from_the_pbo_only_by_future_raises():
    valuation = riskless_pbo.value(case_of({"salary_growth": 0.05}, {"salary_growth": 0.0}))
    assert valuation.market_abo[0] < 0.95 * valuation.liability[0]
    assert valuation.market_abo[1] == pytest.approx(valuation.liability[1])


def test_an_undisclosed_cola_is_the_papers_three_percent():
    colas = [{"cola_type": None, "cola_rate": None}, {"cola_rate": 0.03}, {"cola_type": "none", "cola_rate": None}]
    unknown, three, none = riskless_pbo.value(case_of(*colas)).liability
    assert unknown == pytest.approx(three)
    assert none < three
