import numpy as np
import pytest

from models.conversion import accumulated_benefits, entry_age_liability
from tests.models.calibrated.plans import BARE, fit_of, shifted, worth


def factor_at(fitted, shift):
    rate = fitted.rate + shift
    return worth(fitted.flows.active, rate) / (shifted(fitted, shift) - worth(fitted.flows.retired, rate))


def test_the_users_factor_comes_first_then_their_abo_then_pvab_then_the_model():
    sources = [("conversion_factor", 0.8), ("abo_active", 270e6), ("pvab", 865e6)]
    fitted = fit_of(*(dict(sources[first:]) for first in range(4)))
    assert fitted.conversion_basis.tolist() == ["given", "given", "pvab", "model"]
    assert fitted.conversion_factor[:3] == pytest.approx([0.8, 0.6, 0.7])
    assert worth(fitted.flows.active, 0.075) == pytest.approx(450e6 * fitted.conversion_factor)


def test_a_pvab_below_the_retirees_own_liability_is_set_aside_and_flagged():
    fitted = fit_of({"pvab": 500e6})
    assert fitted.conversion_basis == "model"
    assert fitted.flags["pvab_set_aside"]


@pytest.mark.parametrize("abo_active", [0, 270e3, 270e9])
def test_an_abo_in_the_wrong_unit_is_set_aside_and_flagged(abo_active):
    fitted = fit_of({"abo_active": abo_active})
    assert fitted.conversion_basis == "model"
    assert fitted.flags["abo_active_set_aside"]


def test_a_usual_plans_factor_is_within_the_range_that_reports_print():
    assert 0.62 < fit_of().conversion_factor < 0.74


def test_the_factor_is_lowest_for_entry_age_and_one_for_unit_credit():
    methods = ("entry_age_normal", "projected_unit_credit", "unit_credit")
    entry_age, projected, unit = fit_of(*({"cost_method": method} for method in methods)).conversion_factor
    assert entry_age + 0.05 < projected < 0.85
    assert unit == pytest.approx(1)


def test_higher_raises_lower_the_factor():
    assert (np.diff(fit_of(*({"salary_growth": raises} for raises in (0.03, 0.045, 0.06))).conversion_factor) < 0).all()


def test_the_factor_rises_as_the_rate_falls_as_for_a_workforce_of_gold_and_latters_employees():
    waits = np.arange(30) + 0.5
    high, low = (
        accumulated_benefits(waits, r, 0.05).sum() / entry_age_liability(waits, r, 0.05).sum() for r in (0.08, 0.04)
    )
    fitted = fit_of({"discount_rate": 0.08, "salary_growth": 0.05})
    assert factor_at(fitted, -0.04) / factor_at(fitted, 0) == pytest.approx(low / high, abs=0.01)
    assert low / high > 1.07


@pytest.mark.parametrize("method", ["projected_unit_credit", "unit_credit"])
def test_a_unit_credit_factor_does_not_rise_as_the_rate_falls(method):
    fitted = fit_of({"cost_method": method})
    assert 0.9 < factor_at(fitted, -0.04) / factor_at(fitted, 0) <= 1 + 1e-4


def test_a_very_young_plans_abo_stays_below_its_entry_age_liability_at_low_rates():
    fitted = fit_of(BARE | {"aal_retired": 5e6, "benefit_payments": 1.5e6, "normal_cost": 250e6})
    assert factor_at(fitted, -0.04) < 0.9
