"""How fast the entry-age liability moves with its rate: as disclosed, as in other years, or as in plans like it."""

import numpy as np

from models.calibrated.history import History
from models.defaults import UNKNOWN_COLA
from models.inputs.neighbours import fiscal_years, nearest
from models.panel import Floats, Mask, Panel
from models.regression import Features, Regression
from models.retired_share import payment_ratio

POINT = 0.01
USUAL_CURVATURE = 7.0
"""For each year of duration, the median second derivative of the log liability in the rate."""
POSSIBLE_CURVATURE = (-10.0, 220.0)
POSSIBLE_DURATION = (3.0, 35.0)
LONGEST_PREDICTED = 28.0
"""The regression runs wild for a plan that pays almost nothing. No fit to the Public Plans Database passes 23."""
MOST_SURPRISE = 0.55
"""A log ratio to the predicted duration. Further off, a two-point table or a wrong total is the likelier cause."""

YOUNG_PAYMENTS, YOUNG_ERROR = 0.0225, 1.5
"""A plan that pays out less of its liability grows erratically, and its duration is this much harder to predict."""
COLA_EFFECT = 3.0
"""On the log duration, for given payments. The regression's plans give no COLA; 14 of them known elsewhere give 3.8."""
PERSISTENCE = 0.93
"""Of a plan's departure from the regression, the part that is still there a year later."""
DISCLOSED_ERROR = 0.01


def with_durations(panel: Panel, regression: Regression) -> Panel:
    """Add the columns that tell the fit how the liability moves at `duration_rate`.

    `duration` is the log liability's fall for each unit of rate, measured over the point below (`duration_side` 1), the
    point above (-1) or both (0). `duration_error` is relative, for nine cases in ten. `curvature` may be NaN.
    """
    features = duration_features(panel)
    log_predicted, error = regression.predict(features)
    error = error * np.where(features["payments"] < np.sqrt(YOUNG_PAYMENTS), YOUNG_ERROR, 1.0)
    predicted = np.exp(log_predicted + COLA_EFFECT * (np.minimum(panel["cola_rate"], 0.04) - UNKNOWN_COLA))
    rate = np.where(panel.has("sensitivity_rate"), panel["sensitivity_rate"], panel["liability_rate"])
    expected = predicted * np.exp(USUAL_CURVATURE * (panel["liability_rate"] - rate))
    duration, side, curvature = _disclosed(panel, expected)
    own = ~np.isnan(duration) & ~panel.borrowed("sensitivity_rate")

    surprise = np.log(duration / _on_side(expected, side))
    lenders, years = nearest(panel, own), fiscal_years(panel)
    years_apart = np.where(lenders.found, np.abs(lenders.values(years) - years), np.inf)
    kept, surprise = PERSISTENCE**years_apart, np.nan_to_num(lenders.values(surprise))
    return panel.with_columns(
        duration=np.where(own, duration, np.minimum(predicted * np.exp(kept * surprise), LONGEST_PREDICTED)),
        duration_rate=np.where(own, rate, panel["liability_rate"]),
        duration_side=np.where(own, side, 0.0),
        duration_error=np.where(own, DISCLOSED_ERROR, error * np.sqrt(1 - kept**2)),
        duration_disclosed=own,
        curvature=np.where(own, curvature, np.nan),
    )


def duration_features(panel: Panel) -> Features:
    """Ratios only, so that a plan's size changes nothing, each kept within the range that the regression has seen."""
    liability = np.where(panel["liability"] > 0, panel["liability"], np.nan)
    paid = payment_ratio(panel)
    rate = np.clip(panel["liability_rate"], 0.02, 0.09)
    payments = np.sqrt(np.minimum(paid, 0.125))
    cost = within(panel["normal_cost"] / liability, 0.0, 1.0)
    payroll = within(panel["payroll"] / liability, 1e-6, 10.0)
    cost_rate = np.clip(cost / payroll, 0.04, 0.45)
    log_payroll = np.log(np.minimum(payroll, 3.0) + 0.05)
    history = History(panel)
    usual_payments = history.mean(payments)
    growth = history.trend(np.log(np.where(paid > 0, paid * liability, np.nan)))
    return {
        "rate": rate,
        "payments": np.where(np.isnan(payments), usual_payments, payments),
        "normal_cost": np.log(np.minimum(cost, 0.25) + 0.01),
        "usual_rate": history.mean(rate),
        "usual_payments": usual_payments,
        "usual_cost_rate": history.mean(cost_rate),
        "usual_payroll": history.mean(log_payroll),
        "payment_growth": np.where(usual_payments > np.sqrt(YOUNG_PAYMENTS), np.clip(growth, -0.02, 0.2), np.nan),
    }


def _disclosed(panel: Panel, expected: Floats) -> tuple[Floats, Floats, Floats]:
    """Duration, side and curvature from the sensitivities. Of a pair that cannot both be right, the likelier one."""
    below = _believable(np.log(within(panel["sensitivity_down"], 0.1, 10.0)) / POINT, expected, panel)
    above = _believable(-np.log(within(panel["sensitivity_up"], 0.1, 10.0)) / POINT, expected, panel)
    curvature = within((below - above) / POINT, *POSSIBLE_CURVATURE)
    below_is_likelier: Mask = np.isnan(above) | (
        np.abs(below - _on_side(expected, 1.0)) < np.abs(above - _on_side(expected, -1.0))
    )
    side = np.select([~np.isnan(curvature), below_is_likelier], [0.0, 1.0], -1.0)
    return np.select([side == 0, side == 1], [(below + above) / 2, below], above), side, curvature


def _believable(duration: Floats, expected: Floats, panel: Panel) -> Floats:
    duration = within(duration, *POSSIBLE_DURATION)
    contradicted = (payment_ratio(panel) > 0) & (np.abs(np.log(duration / expected)) > MOST_SURPRISE)
    return np.where(contradicted, np.nan, duration)


def _on_side(duration: Floats, side: Floats | float) -> Floats:
    return duration * (1 + side * USUAL_CURVATURE * POINT / 2)


def within(values: Floats, low: float, high: float) -> Floats:
    """NaN outside."""
    return np.where((values >= low) & (values <= high), values, np.nan)
