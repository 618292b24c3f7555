import sys
from datetime import date
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from models import calibrated, methods
from models.defaults import DEFAULTS
from models.fields import PLAN_FIELDS
from models.methods import flag_meanings, method_names, value_by
from tests.cases import PLAN, case_of

MARKET_METHODS = [name for name in method_names() if name != "reported"]
UNDERFUNDED = {"contributions": 20e6}


def test_the_public_names_of_the_methods_stay():
    assert method_names() == (
        "calibrated",
        "corporate",
        "duration_convexity",
        "fifteen_year",
        "gasb67_blended",
        "gold_latter",
        "reported",
        "riskless_pbo",
    )


def test_adding_a_module_adds_a_method(tmp_path, monkeypatch):
    (tmp_path / "doubled.py").write_text(
        "from models.valuation import Valuation\n"
        "def value(case): return Valuation(2 * case.panel['liability'], case.panel['mva'])\n"
    )
    monkeypatch.setattr(methods, "__path__", [*methods.__path__, str(tmp_path)])
    assert "doubled" in method_names()
    assert value_by("doubled", case_of()).liability == 2000e6
    del sys.modules["models.methods.doubled"]


def test_reported_is_the_plans_own_liability_and_actuarial_assets():
    valuation = value_by("reported", case_of())
    assert (valuation.liability[0], valuation.assets[0]) == (1000e6, 780e6)


def test_reported_figures_are_never_rolled_and_say_when_their_date_differs():
    valuation = value_by("reported", case_of({}, {"mva_date": date(2016, 6, 30)}))
    assert list(valuation.liability) == [1000e6, 1000e6]
    assert list(valuation.flags["of_liability_date"]) == [False, True]


@settings(max_examples=10)
@given(st.floats(0.005, 0.06), st.floats(0.001, 0.005))
def test_a_lower_market_raises_every_liability(rate, fall):
    high, low = (case_of(UNDERFUNDED, rate=level, real_rate=level - 0.02) for level in (rate, rate - fall))
    assert [m for m in MARKET_METHODS if not value_by(m, low).liability > value_by(m, high).liability] == []


@settings(max_examples=10)
@given(st.floats(1e-4, 500))
def test_scaling_all_dollars_leaves_every_ratio_alone(scale):
    plan = PLAN | UNDERFUNDED
    dollars = [name for name in plan if name in PLAN_FIELDS and PLAN_FIELDS[name].unit == "dollars"]
    case = case_of(plan, plan | {name: plan[name] * scale for name in dollars})
    for method in method_names():
        valuation = value_by(method, case)
        original, scaled = valuation.assets / valuation.liability
        assert scaled == pytest.approx(original), method


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("method", MARKET_METHODS)
def test_odd_plans_are_valued_and_an_empty_row_is_not(method):
    bare = dict.fromkeys(PLAN.keys() - {"as_of", "aal", "ava", "discount_rate", "contributions"})
    odd = [
        bare,
        {"aal_active": 0, "aal_retired": 1000e6, "payroll": 0, "normal_cost": 0, "active_count": 0},
        {"aal_active": 1000e6, "aal_retired": 0, "benefit_payments": 0, "active_avg_service": 0},
        {"mva": 0, "ava": 0, "contributions": 0},
        {"retirement_age": 38, "active_avg_age": 75, "cola_rate": 0.08},
        {"retirement_age": 75, "active_avg_age": 20, "salary_growth": 0.15},
    ]
    *valued, empty = value_by(method, case_of(*odd, {"aal": None})).liability
    assert (np.array(valued) > 300e6).all()
    assert np.isnan(empty)


@pytest.mark.parametrize("method", method_names())
def test_every_flag_has_a_meaning(method):
    assert value_by(method, case_of()).flags.keys() <= flag_meanings().keys()


def test_the_manual_describes_every_method_default_and_flag():
    manual = (Path(__file__).parents[3] / "docs" / "methods.md").read_text(encoding="utf-8")
    flags = {name: text for name, text in flag_meanings().items() if name not in calibrated.FLAGS}
    expected = [f"## `{name}`" for name in method_names()] + [f"| `{n}` | {t} |" for n, t in (DEFAULTS | flags).items()]
    assert [line for line in expected if line not in manual] == []
