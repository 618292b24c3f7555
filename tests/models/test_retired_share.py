import numpy as np
import pytest

from models.panel import Panel
from models.regression import Equation, Regression
from models.retired_share import predict_retired_share

PLAN = {"liability": 1000, "liability_rate": 0.08, "benefit_payments": 50, "payroll": 190}


def shares(*changes):
    return predict_retired_share(Panel.from_rows(PLAN | change for change in changes))


def test_a_usual_plan_owes_about_half_to_retirees_whatever_is_known():
    unknown = [(), ("payroll",), ("benefit_payments",), ("liability_rate",), tuple(PLAN)]
    assert shares(*map(dict.fromkeys, unknown)) == pytest.approx([0.51] * 5, abs=0.04)


@pytest.mark.parametrize(
    "change", [{"benefit_payments": 60}, {"payroll": 100}, {"liability_rate": 0.07}, {"cola_rate": 0.03}]
)
def test_the_share_rises_with_payments_and_their_cost_and_falls_with_payroll(change):
    usual, changed = shares({}, change)
    assert changed > usual + 0.015


def test_a_long_closed_plan_is_nearly_all_retirees_and_a_new_one_nearly_none():
    closed, new = shares({"benefit_payments": 100, "payroll": 5}, {"benefit_payments": 2, "payroll": 2000})
    assert closed > 0.88
    assert new < 0.05


def test_no_actives_means_all_retirees_but_a_lone_zero_is_taken_for_a_blank():
    zeros = [{"active_count": 0, "payroll": 0}, {"payroll": 0, "normal_cost": 0}, {"payroll": 0}, {"active_count": 0}]
    assert (shares(*zeros) == 1).tolist() == [True, True, False, False]


def test_without_payments_a_short_duration_points_to_many_retirees():
    gasb = {"benefit_payments": None, "payroll": None, "sensitivity_rate": 0.08}
    short, long = shares(gasb | {"sensitivity_down": 1.08, "sensitivity_up": 0.93}, gasb | {"sensitivity_down": 1.2})
    assert short > 0.65
    assert long < 0.25


def test_a_row_takes_the_first_equation_for_which_it_has_every_feature():
    regression = Regression([Equation(1, {"a": 2, "b": 1}, 0.1), Equation(0, {"a": 1}, 0.2), Equation(7, {}, 0.3)])
    predictions, errors = regression.predict({"a": np.array([1, 1, np.nan]), "b": np.array([5, np.nan, 5])})
    assert (predictions.tolist(), errors.tolist()) == ([8, 1, 7], [0.1, 0.2, 0.3])
