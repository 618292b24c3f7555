"""The method against actuaries' own figures, hidden from it. docs/accuracy.md has the measured errors."""

import json

import numpy as np
import pytest

from benchmarks import known_answers, scores, sense_checks
from benchmarks.fit_calibrated import fitted_coefficients
from models.calibrated import fit
from models.regression import COEFFICIENTS


@pytest.fixture(scope="module")
def data(shared):
    return shared / "data"


@pytest.fixture(scope="module")
def hidden(data):
    cases = known_answers.sensitivities(data)
    return cases, *scores.cross_validated_fit(cases)


def test_the_liability_a_point_lower_is_predicted_for_plans_never_seen(hidden):
    median, ninetieth = np.quantile(np.abs(scores.errors_a_point_lower(*hidden)), [0.5, 0.9])
    assert median <= 0.007
    assert ninetieth <= 0.02


def test_the_discounting_range_holds_the_truth_about_nine_times_in_ten(hidden):
    assert 0.85 <= scores.within_discounting_range(*hidden).mean() <= 0.95


def test_given_sensitivities_are_reproduced_in_nine_rows_of_ten_and_the_rest_flagged(data):
    cases = known_answers.sensitivities(data)
    fitted = fit(cases.panel())
    below, above = (fitted.flows.shifted_liability[:, column] / cases["tpl"] for column in (3, 5))
    missed = np.maximum(abs(below / cases["down"] - 1), abs(above / cases["up"] - 1)) > 0.001
    assert missed.mean() <= 0.1
    assert np.array_equal(fitted.flags["sensitivities_not_reproduced"], missed)


def test_liabilities_two_points_lower_are_predicted_within_five_percent(data):
    errors = scores.low_rate_errors(known_answers.low_rates(data))
    assert errors == pytest.approx(np.zeros(4), abs=0.05)


def test_texas_teachers_ldrom_is_predicted_within_one_percent_from_its_sensitivities(data):
    assert scores.low_rate_errors(scores.texas_teachers(data)) == pytest.approx([0], abs=0.01)


def test_each_printed_pvab_is_predicted_within_five_percent(data):
    cases = known_answers.labelled("pvab", data)
    assert fit(cases.panel("pvab")).abo == pytest.approx(cases["pvab"], rel=0.05)


def test_the_retirees_share_is_predicted_within_four_points_for_plans_never_seen(data):
    errors = scores.retired_share_errors(known_answers.public_plans(data))
    assert len(errors) > 1500
    assert np.median(np.abs(errors)) <= 0.04


def test_payments_for_fifteen_years_are_near_those_that_chicagos_actuaries_project(data):
    assert np.array(list(sense_checks.chicago_payments(data).values())) == pytest.approx(np.ones((4, 4)), abs=0.15)


def test_the_shipped_coefficients_are_those_that_the_script_fits(data):
    shipped = json.loads(COEFFICIENTS.read_text("utf-8"))
    for name, equations in fitted_coefficients(data).items():
        for fitted, kept in zip(equations, shipped[name], strict=True):
            assert fitted.pop("slopes") == pytest.approx(kept.pop("slopes"), abs=0.01)
            assert fitted == pytest.approx(kept, abs=0.01)
