import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from models.methods import gold_latter
from models.methods.gold_latter import actives, retirees
from tests.cases import case_of, market_of_2008


@pytest.mark.parametrize(
    ("population", "printed"),
    [
        (retirees, [72_200, 69_834, 73_435, 90_936, 100_444, 96_505, 119_568]),
        (actives, [86_008, 78_447, 90_135, 127_657, 162_672, 167_770, 266_675]),
    ],
)
def test_the_model_populations_match_table_3_6(population, printed):
    members, market = population(), market_of_2008()
    flat = members.at_plan_rates(np.array([0.0775, 0.0825, 0.075, 0.0825, 0.075]), np.array([0, 0, 0, 0.035, 0.04]))
    values = np.concatenate([flat, members.on_treasury_curve(market), members.on_tips_curve(market)])
    assert values * printed[0] / values[0] == pytest.approx(printed, rel=0.01)


@given(st.floats(0.03, 0.09), st.sampled_from(["none", "fixed", "cpi", "cpi_capped", "other"]))
def test_a_flat_market_at_the_plans_own_rates_returns_the_abo(rate, cola):
    plan = {"discount_rate": rate, "cola_type": cola, "cola_cap": 0.05}
    valuation = gold_latter.value(case_of(plan, rate=rate, real_rate=(1 + rate) / 1.03 - 1))
    assert valuation.liability == pytest.approx(valuation.abo)


def test_only_a_cola_that_follows_prices_feels_the_real_curve():
    colas = [
        {"cola_type": "fixed"},
        {"cola_type": "cpi_capped", "cola_cap": 0.015},
        {"cola_type": "cpi_capped", "cola_cap": 0.05},
        {"cola_type": "cpi"},
    ]
    high, low = (gold_latter.value(case_of(*colas, real_rate=real)).liability for real in (0.02, 0.01))
    assert list(low > high) == [False, False, True, True]


def test_without_a_real_curve_an_indexed_plan_is_valued_on_the_nominal_one_and_flagged():
    valuation = gold_latter.value(case_of({"cola_type": "cpi"}, {}, real_rate=np.nan))
    assert valuation.liability[0] == pytest.approx(valuation.liability[1])
    assert list(valuation.flags["no_real_curve"]) == [True, False]


def test_a_gap_in_the_real_curve_is_flagged_only_where_it_is_used():
    valuation = gold_latter.value(case_of({"cola_type": "cpi"}, {}, real_gap=True))
    assert list(valuation.flags["real_curve_gap"]) == [True, False]
