from datetime import date

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from models.calibrated import FLAGS, fit, fitting
from models.discounting import duration, flat_discount
from tests.cases import PLAN, panel_of
from tests.models.calibrated.plans import BARE, DOLLARS, fit_of, plans, priced, sensitivities, shifted, worth


def raised(fitted, row=0):
    return {name for name, rows in fitted.flags.items() if rows[row]}


@given(plans())
def test_the_flows_at_the_plans_rate_give_back_its_abo_and_its_liability(plan):
    fitted = fit_of(plan)
    assert worth(fitted.flows.retired + fitted.flows.active, fitted.rate) == pytest.approx(fitted.abo, rel=1e-9)
    assert shifted(fitted, 0) == pytest.approx(1000e6, rel=1e-9)


@given(plans())
@example(BARE | {"cost_method": "projected_unit_credit", "benefit_payments": 1.0, "normal_cost": 0.0})
def test_absurd_disclosures_never_give_a_wild_result(plan):
    fitted = fit_of(plan)
    flows = fitted.flows
    assert all((part >= 0).all() for part in (flows.retired, flows.active, flows.accrual, flows.payroll))
    assert (flows.active_projected >= flows.active * (1 - 1e-9)).all()
    assert (np.diff(flows.shifted_liability) < 0).all()
    assert 1.04 < shifted(fitted, -0.01) / 1000e6 < 1.45
    assert 0.25 < fitted.conversion_factor <= 1 + 1e-9


@given(plans(), st.sampled_from([1e-5, 0.03, 200]))
def test_scaling_all_dollars_leaves_ratios_alone(plan, scale):
    figures = PLAN | plan
    both = priced(plan, plan | {name: figures[name] and scale * figures[name] for name in DOLLARS})
    for values in (both.mvl, both.mvl_low, both.active, both.normal_cost):
        assert values[1] == pytest.approx(scale * values[0], rel=1e-6, abs=1e-6)


def test_a_plans_result_does_not_depend_on_other_plans_or_their_order(monkeypatch):
    years = [
        {"plan_id": "a", "as_of": date(year, 6, 30), "benefit_payments": 50e6 * 1.05 ** (year - 2015)}
        for year in range(2012, 2019)
    ]
    others = [
        {"plan_id": "b", **sensitivities(1.17, 0.865)},
        {"plan_id": "A", "ldrom": 1500e6, "ldrom_rate": 0.04},
        {"plan_id": "c", **BARE},
    ]
    alone = fit_of(*years)
    monkeypatch.setattr(fitting, "CHUNK", 3)
    among = fit_of(*others, *reversed(years)).take(slice(None, 2, -1))
    assert among.flows.active == pytest.approx(alone.flows.active, rel=1e-7)
    assert among.flows.shifted_liability == pytest.approx(alone.flows.shifted_liability, rel=1e-7)


def test_a_year_with_no_liability_or_no_rate_is_blank():
    fitted = fit_of({"aal": None}, {}, {"discount_rate": None})
    assert np.isnan(fitted.flows.retired).all(axis=1).tolist() == [True, False, True]
    assert np.isnan(fitted.abo).tolist() == [True, False, True]
    assert fitted.conversion_basis.tolist() == ["", "model", ""]


def test_an_empty_panel_gives_an_empty_fit():
    assert fit(panel_of().take(slice(0))).flows.active.shape == (0, 100)


def test_a_usual_plan_raises_no_flag_and_every_flag_has_a_meaning():
    fitted = fit_of()
    assert not raised(fitted)
    assert set(fitted.flags) == set(FLAGS)


def test_first_year_payments_follow_those_reported():
    flows = fit_of({"benefit_payments": 50e6}, {"benefit_payments": 60e6}).flows
    assert (flows.retired + flows.active)[:, 0] == pytest.approx([52e6, 62.4e6], rel=0.05)


def test_payments_in_the_wrong_unit_are_flagged_and_move_nothing():
    fitted = fit_of({"benefit_payments": 55e9}, {"benefit_payments": None})
    assert raised(fitted) == {"payments_not_reproduced"}
    assert fitted.flows.active[0] == pytest.approx(fitted.flows.active[1])


def test_payments_that_are_a_thousandth_of_what_the_retirees_draw_move_nothing():
    fitted = fit_of({"benefit_payments": 55e3}, {"benefit_payments": None})
    assert raised(fitted) == {"payments_not_reproduced"}
    assert shifted(fitted, -0.01)[0] == pytest.approx(shifted(fitted, -0.01)[1], rel=0.005)


def test_older_actives_are_paid_sooner():
    young, old = ({"active_avg_age": age, "active_avg_service": age - 33, "retirement_age": 62} for age in (40, 54))
    fitted = fit_of(young, old)
    years = duration(fitted.flows.active, flat_discount(fitted.rate))
    assert years[0] > years[1] + 2


def test_a_plan_with_no_actives_owes_its_whole_liability_to_retirees():
    fitted = fit_of(BARE | {"active_count": 0, "benefit_payments": 105e6})
    assert fitted.abo == pytest.approx(1000e6)
    assert not (fitted.flows.active.any() or fitted.flows.accrual.any() or fitted.flows.payroll.any())
    assert 1.06 < shifted(fitted, -0.01) / 1000e6 < 1.09


def test_a_new_plan_with_no_retirees_has_a_long_duration():
    fitted = fit_of(BARE | {"aal_retired": 0, "retiree_count": 0, "benefit_payments": 1e6, "normal_cost": 200e6})
    assert not fitted.flows.retired.any()
    assert 1.2 < shifted(fitted, -0.01) / 1000e6 < 1.32


def test_a_frozen_plan_accrues_only_raises():
    frozen, usual = priced({"normal_cost": 0}, {}).normal_cost
    assert 0 < frozen < 0.6 * usual


def test_projected_payments_are_worth_the_liability_and_about_eight_years_of_normal_cost():
    fitted = fit_of()
    future_cost = worth(fitted.flows.retired + fitted.flows.active_projected, 0.075) - 1000e6
    assert future_cost / worth(fitted.flows.payroll, 0.075) == pytest.approx(26 / 200, rel=0.1)
    assert 6 < future_cost / 26e6 < 11
    assert fitted.flows.payroll[0, 0] == pytest.approx(200e6, rel=0.03)


def test_the_entry_age_figures_of_an_entry_age_plan_are_its_own_and_exceed_a_unit_credit_plans():
    fitted = fit_of({}, {"cost_method": "projected_unit_credit"})
    assert (fitted.entry_age_liability[0], fitted.entry_age_normal_cost[0]) == pytest.approx((1000e6, 26e6))
    assert 1030e6 < fitted.entry_age_liability[1] < 1150e6


@pytest.mark.parametrize("method", ["aggregate", "frozen_entry_age"])
def test_a_spread_gain_liability_is_valued_as_entry_age_and_flagged(method):
    fitted = fit_of({"cost_method": method}, {"cost_method": "entry_age_normal"})
    assert fitted.abo[0] == pytest.approx(fitted.abo[1])
    assert raised(fitted) == {"valued_as_entry_age"}


class TestSensitivities:
    @pytest.mark.parametrize(("down", "up"), [(1.097, 0.917), (1.12, 0.9), (1.15, 0.878)])
    def test_both_are_reproduced(self, down, up):
        fitted = fit_of(sensitivities(down, up))
        assert (shifted(fitted, -0.01), shifted(fitted, 0.01)) == pytest.approx((down * 1e9, up * 1e9), rel=0.001)
        assert not raised(fitted)

    def test_one_alone_is_reproduced(self):
        fitted = fit_of(sensitivities(1.14, None), sensitivities(None, 0.885))
        assert (shifted(fitted, -0.01)[0], shifted(fitted, 0.01)[1]) == pytest.approx((1140e6, 885e6), rel=2e-4)

    def test_they_apply_at_the_gasb_rate_and_not_the_funding_rate(self):
        fitted = fit_of(
            sensitivities(1.15, 0.878, rate=0.045)
            | {"aal": 700e6, "aal_retired": 385e6, "aal_active": 315e6, "benefit_payments": 38e6, "normal_cost": 18e6}
        )
        assert shifted(fitted, -0.04) / shifted(fitted, -0.03) == pytest.approx(1.15, rel=0.001)
        assert shifted(fitted, -0.01) / 700e6 < 1.13

    def test_they_describe_the_entry_age_liability_so_a_unit_credit_one_moves_more(self):
        fitted = fit_of(sensitivities(1.12, 0.9) | {"cost_method": "projected_unit_credit"})
        assert 1128e6 < shifted(fitted, -0.01) < 1150e6
        assert not raised(fitted)

    def test_of_a_pair_that_cannot_both_be_right_the_likelier_is_kept_and_the_row_flagged(self):
        fitted = fit_of(sensitivities(1.19, 0.9))
        assert (shifted(fitted, -0.01), shifted(fitted, 0.01)) == pytest.approx((1120e6, 900e6), rel=0.003)
        assert raised(fitted) == {"sensitivities_not_reproduced"}

    def test_a_two_point_table_is_set_aside_and_flagged(self):
        fitted = fit_of(sensitivities(1.265, 0.815), {})
        assert shifted(fitted, -0.01)[0] == pytest.approx(shifted(fitted, -0.01)[1])
        assert raised(fitted) == {"sensitivities_not_reproduced"}

    def test_a_duration_that_retirees_alone_cannot_have_is_flagged(self):
        fitted = fit_of(BARE | sensitivities(1.33, 0.765) | {"aal_retired": 1000e6, "cola_rate": 0})
        assert raised(fitted) >= {"duration_not_reached", "sensitivities_not_reproduced"}

    def test_they_inform_the_plans_other_years_less_the_further_off_they_are(self):
        years = [{"plan_id": "a", "as_of": date(year, 6, 30)} for year in (2015, 2014, 2001)]
        fitted = fit_of(years[0] | sensitivities(1.15, 0.878), *years[1:], {"plan_id": "b"})
        disclosed, near, far, stranger = shifted(fitted, -0.01)
        assert disclosed > near > far > stranger
        assert near == pytest.approx(disclosed, rel=0.003)


class TestLowDefaultRiskMeasure:
    @pytest.mark.parametrize("ldrom", [1350e6, 1500e6])
    def test_it_is_reproduced(self, ldrom):
        fitted = fit_of({"ldrom": ldrom, "ldrom_rate": 0.045})
        assert shifted(fitted, -0.03) == pytest.approx(ldrom, rel=0.001)
        assert not raised(fitted)

    def test_it_is_reproduced_together_with_sensitivities_that_agree(self):
        fitted = fit_of(sensitivities(1.12, 0.9) | {"ldrom": 1445e6, "ldrom_rate": 0.045})
        assert shifted(fitted, -0.03) == pytest.approx(1445e6, rel=0.003)
        assert not raised(fitted)

    def test_one_on_another_basis_is_set_aside_and_flagged(self):
        fitted = fit_of({"ldrom": 1100e6, "ldrom_rate": 0.045}, {})
        assert shifted(fitted, -0.03)[0] == pytest.approx(shifted(fitted, -0.03)[1])
        assert raised(fitted) == {"ldrom_not_reproduced"}
