"""Errors of the methods against actuaries' own figures. Whatever was fitted is scored on plans that it did not see."""

from collections.abc import Mapping
from pathlib import Path

import numpy as np

from benchmarks import known_answers
from benchmarks.fit_calibrated import conversion_regression, duration_problem, retired_shares, share_problem
from benchmarks.known_answers import Cases
from models.calibrated import Fit, fit, market_value
from models.calibrated.duration import POINT
from models.calibrated.result import combine
from models.market import Market
from models.methods import value_by
from models.methods.gasb67_blended import liability_at
from models.panel import Floats, Mask, Panel
from models.regression import Regression
from models.retired_share import predict_retired_share
from models.valuation import Case

SENSITIVITIES = ("npl_minus_1", "npl_plus_1")


def cross_validated_fit(cases: Cases, *hidden: str) -> tuple[Panel, Fit]:
    """Each plan's years fitted with the sensitivities hidden, on a regression that saw none of them."""
    problem, panel = duration_problem(cases), cases.panel(*SENSITIVITIES, *hidden)
    folds = [problem.folds == fold for fold in np.unique(problem.folds)]
    return panel, _joined(panel, [(fold, {"duration": problem.regression(~fold)}) for fold in folds])


def cross_validated_abo(cases: Cases) -> Floats:
    """With `pvab` hidden, and the conversion factor's power fitted on the other reports."""
    files = np.array([row["file"] for row in cases.rows])
    folds = [files == file for file in np.unique(files)]
    regressions = [(fold, {"conversion": conversion_regression(cases, ~fold)}) for fold in folds]
    return _joined(cases.panel("pvab"), regressions).abo


def retired_share_errors(cases: Cases) -> Floats:
    problem, panel = share_problem(cases), cases.panel("aal_retired")
    predicted = np.full(len(panel), np.nan)
    for fold in np.unique(problem.folds):
        rows = problem.folds == fold
        predicted[rows] = predict_retired_share(panel.take(rows), problem.regression(~rows))
    errors = predicted - retired_shares(cases)
    return errors[~np.isnan(errors)]


def rise(method: str, panel: Panel, fitted: Fit, rate: Floats) -> Floats:
    """What a method says the liability is multiplied by when its flat rate moves from the plan's own to `rate`."""
    if method == "calibrated":
        return liability_at(fitted.flows.shifted_liability, rate - fitted.rate) / panel["liability"]
    moved, unmoved = (value_by(method, flat_case(method, panel, fitted, at)).liability for at in (rate, fitted.rate))
    return moved / unmoved


def flat_case(method: str, panel: Panel, fitted: Fit, rate: Floats) -> Case:
    """A market on which the method discounts at `rate`, with inflation as the plan assumes it."""
    rate = rate - POINT * (method == "riskless_pbo")
    return Case(panel, fitted, Market.flat(rate, (1 + rate) / (1 + panel["inflation"]) - 1))


def errors_a_point_lower(cases: Cases, panel: Panel, fitted: Fit, method: str = "calibrated") -> Floats:
    return rise(method, panel, fitted, fitted.rate - POINT) / cases["down"] - 1


def within_discounting_range(cases: Cases, panel: Panel, fitted: Fit) -> Mask:
    """The range is that of the MVL on a flat curve a point lower, in proportion, around the predicted liability."""
    priced = market_value(fitted, flat_case("calibrated", panel, fitted, fitted.rate - POINT).market)
    truth = priced.mvl / (1 + errors_a_point_lower(cases, panel, fitted))
    return (priced.discounting_low <= truth) & (truth <= priced.discounting_high)


def low_rate_errors(cases: Cases, method: str = "calibrated") -> Floats:
    panel = cases.panel()
    return cases["aal"] * rise(method, panel, fit(panel), cases["low_rate"]) / cases["low_rate_liability"] - 1


def texas_teachers(data: Path) -> Cases:
    """Its row of the low-rate cases, with the figures of its GASB 67 report for the same day."""
    row = next(row for row in known_answers.low_rates(data).rows if "Texas" in row["plan_id"])
    gasb = next(row for row in known_answers.labelled("npl_minus_1", data).rows if "tx-trs-2024" in row["file"])
    return Cases([row | {name: gasb[name] for name in ("tpl", "mva", "gasb_discount_rate", *SENSITIVITIES)}])


def _joined(panel: Panel, folds: list[tuple[Mask, Mapping[str, Regression]]]) -> Fit:
    fits = [fit(panel.take(rows), regressions) for rows, regressions in folds]
    order = np.concatenate([np.flatnonzero(rows) for rows, _ in folds])
    return combine(fits, np.concatenate).take(np.argsort(order))
