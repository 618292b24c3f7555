"""Fit the regressions that ship in models/coefficients.json.

Run from the checkout: python -m benchmarks.fit_calibrated [DATA_FOLDER]
"""

import json
import sys
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from pathlib import Path

import numpy as np

from benchmarks import known_answers
from benchmarks.known_answers import Cases
from models.calibrated import fit
from models.calibrated.duration import POINT, duration_features
from models.panel import Floats, Mask
from models.regression import COEFFICIENTS, Equation, Features, Regression
from models.retired_share import sensitivity_features, share_features

_HISTORY = ("rate", "payments", "usual_rate", "usual_payments", "payment_growth")
DURATION_EQUATIONS = (
    (*_HISTORY, "usual_cost_rate", "usual_payroll"),
    _HISTORY,
    ("rate", "payments", "usual_cost_rate", "usual_payroll"),
    ("rate", "payments", "normal_cost"),
    ("rate", "payments"),
    ("rate", "usual_cost_rate", "usual_payroll"),
    ("rate", "usual_payroll"),
    ("rate",),
    (),
)
_PENSIONS = ("pensions", "log_pensions")
SHARE_EQUATIONS = (
    (*_PENSIONS, "payroll", "retirees_per_active"),
    (*_PENSIONS, "payroll"),
    (*_PENSIONS, "retirees_per_active"),
    _PENSIONS,
    ("payroll", "retirees_per_active"),
    ("retirees_per_active",),
    ("payroll",),
    (),
)
COVERAGE = 0.9


@dataclass(frozen=True)
class Problem:
    features: Features
    truth: Floats
    """NaN where a row gives nothing to learn from."""
    folds: np.ndarray
    equations: Sequence[Sequence[str]]
    noise: float
    """Errors beyond this count by their size and not its square, since some rows are simply wrong."""

    def regression(self, rows: Mask | bool = True) -> Regression:
        return Regression([self._equation(names, rows) for names in self.equations])

    def _equation(self, names: Sequence[str], rows: Mask | bool) -> Equation:
        design = np.column_stack([np.ones(len(self.truth)), *(self.features[name] for name in names)])
        rows = rows & np.isfinite(design).all(axis=1) & np.isfinite(self.truth)
        design, truth, folds = design[rows], self.truth[rows], self.folds[rows]
        errors = [
            design[folds == fold] @ self._solve(design[folds != fold], truth[folds != fold]) - truth[folds == fold]
            for fold in np.unique(folds)
        ]
        intercept, *slopes = (round(float(value), 5) for value in self._solve(design, truth))
        error = round(float(np.quantile(np.abs(np.concatenate(errors)), COVERAGE)), 4)
        return Equation(intercept, dict(zip(names, slopes, strict=True)), error)

    def _solve(self, design: Floats, truth: Floats) -> Floats:
        """Huber's regression, by reweighted least squares."""
        weights = np.ones(len(truth))
        for _ in range(20):
            weighted = design.T * weights
            coefficients = np.linalg.solve(weighted @ design, weighted @ truth)
            weights = 1 / np.maximum(np.abs(truth - design @ coefficients), self.noise)
        return coefficients


def duration_problem(cases: Cases) -> Problem:
    durations = np.log(cases["down"] / cases["up"]) / (2 * POINT)
    features = duration_features(cases.panel("npl_minus_1", "npl_plus_1"))
    return Problem(features, np.log(durations), cases.folds(), DURATION_EQUATIONS, noise=0.04)


def payments_problem(cases: Cases) -> Problem:
    payments = np.sqrt(cases["benefit_payments"] / cases["tpl"])
    return Problem(sensitivity_features(cases.panel()), payments, cases.folds(), [("rate", "duration")], noise=0.01)


def retired_shares(cases: Cases) -> Floats:
    """NaN for the few that cannot be right."""
    share = cases["aal_retired"] / cases["aal"]
    return np.where((share >= 0.05) & (share < 1), share, np.nan)


def share_problem(cases: Cases) -> Problem:
    share = retired_shares(cases)
    features = share_features(cases.panel("aal_retired"))
    return Problem(features, np.log(share / (1 - share)), cases.folds(), SHARE_EQUATIONS, noise=0.1)


def conversion_regression(cases: Cases, rows: Mask | bool = True) -> Regression:
    """One power on the formula's factor, by least squares, with each report counted once however many plans it has."""
    formula = Regression([Equation(0.0, {"log_factor": 1.0}, 0.0)])
    modelled = np.log(fit(cases.panel("pvab"), {"conversion": formula}).conversion_factor)
    printed = np.log(fit(cases.panel()).conversion_factor)
    _, report, plans = np.unique([row["file"] for row in cases.rows], return_inverse=True, return_counts=True)
    weighted = rows * modelled / plans[report]
    power = float(weighted @ printed / (weighted @ modelled))
    error = float(np.quantile(np.abs(power * modelled - printed), COVERAGE))
    return Regression([Equation(0.0, {"log_factor": round(power, 3)}, round(error, 3))])


def fitted_coefficients(data: Path) -> dict[str, list[dict]]:
    regressions = {
        "duration": duration_problem(known_answers.sensitivities(data)).regression(),
        "payments": payments_problem(known_answers.sensitivities(data)).regression(),
        "retired_share": share_problem(known_answers.public_plans(data)).regression(),
        "conversion": conversion_regression(known_answers.labelled("pvab", data)),
    }
    return {name: [asdict(each) for each in regression.equations] for name, regression in regressions.items()}


if __name__ == "__main__":
    coefficients = fitted_coefficients(Path(sys.argv[1]) if len(sys.argv) > 1 else known_answers.DATA)
    COEFFICIENTS.write_text(json.dumps(coefficients, indent=2) + "\n", "utf-8")
    print(f"Wrote {COEFFICIENTS}", file=sys.stderr)
