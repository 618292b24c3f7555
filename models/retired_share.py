"""The retirees' share of the liability, for a plan that does not give it."""

import numpy as np

from models.panel import Floats, Mask, Panel
from models.regression import Features, Regression, shipped

YEARS_PAID = 22
"""An annuity certain this long has the duration of pensions in payment."""
USUAL_RATE, USUAL_COLA = 0.075, 0.015
COLA_WEIGHT = 0.6
"""Stated COLAs move the share by this much of their full effect, many being simple, delayed or limited."""


def predict_retired_share(panel: Panel, regression: Regression | None = None) -> Floats:
    """From benefit payments, payroll and member counts, by a regression on the Public Plans Database. Never NaN."""
    log_odds, _ = (regression or shipped()["retired_share"]).predict(share_features(panel))
    return np.where(has_no_actives(panel), 1.0, 1 / (1 + np.exp(-log_odds)))


def has_no_actives(panel: Panel) -> Mask:
    """A payroll of 0 alone is too often a blank written as a number."""
    unpaid = (panel["payroll"] == 0) & (panel["normal_cost"] == 0) & ~(panel["active_count"] > 0)
    return unpaid | ((panel["active_count"] == 0) & ~(panel["payroll"] > 0))


def payment_ratio(panel: Panel) -> Floats:
    """The year's benefit payments over the liability. NaN where they must be in the wrong unit, or a blank."""
    ratio = panel["benefit_payments"] / np.where(panel["liability"] > 0, panel["liability"], np.nan)
    many_retirees = (panel.known("retired_share") & (panel["retired_share"] > 0.25)) | (
        panel["retiree_count"] > 0.25 * panel["active_count"]
    )
    too_low = np.where(ratio == 0, panel["retiree_count"] != 0, (ratio < 0.002) & many_retirees)
    return np.where(too_low | (ratio > 0.3), np.nan, ratio)


def share_features(panel: Panel) -> Features:
    liability = np.where(panel["liability"] > 0, panel["liability"], np.nan)
    payroll = np.where(panel["payroll"] > 0, panel["payroll"] / liability, np.nan)
    actives = np.where(panel["active_count"] > 0, panel["active_count"], np.nan)
    implied = np.maximum(shipped()["payments"].predict(sensitivity_features(panel))[0], 0.0) ** 2
    payments = payment_ratio(panel)
    pensions = np.clip(np.where(np.isnan(payments), implied, payments) * _annuity(panel), 0.01, 1.3)
    return {
        "pensions": pensions,
        "log_pensions": np.log(pensions),
        "payroll": np.log(np.clip(payroll, 0.0005, 1.5)),
        "retirees_per_active": np.log(np.clip(panel["retiree_count"] / actives, 0.01, 200)),
    }


def sensitivity_features(panel: Panel) -> Features:
    """For a plan that gives no payments: the faster its liability moves with the rate, the less it pays a year."""
    below, above = panel["sensitivity_down"], panel["sensitivity_up"]
    spread = np.where(np.isnan(below) | np.isnan(above), np.fmax(below, 1 / above) ** 2, below / above)
    return {"rate": panel["sensitivity_rate"], "duration": np.log(np.clip(np.log(spread) / 0.02, 6.0, 26.0))}


def _annuity(panel: Panel) -> Floats:
    """Built in, not fitted: nearly all known shares date from before 2015, when most plans assumed about 8%."""
    cola = USUAL_COLA + COLA_WEIGHT * np.nan_to_num(panel["cola_rate"] - USUAL_COLA)
    net = (1 + cola) / (1 + np.nan_to_num(panel["liability_rate"], nan=USUAL_RATE))
    return (net[:, None] ** (np.arange(YEARS_PAID) + 0.5)).sum(axis=1)
