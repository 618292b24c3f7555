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


def share_features(panel: Panel) -> Features:
    liability = np.where(panel["liability"] > 0, panel["liability"], np.nan)
    payroll = np.where(panel["payroll"] > 0, panel["payroll"] / liability, np.nan)
    actives = np.where(panel["active_count"] > 0, panel["active_count"], np.nan)
    pensions = np.clip(panel["benefit_payments"] / liability * _annuity(panel), 0.01, 1.3)
    return {
        "pensions": pensions,
        "log_pensions": np.log(pensions),
        "payroll": np.log(np.clip(payroll, 0.0005, 1.5)),
        "retirees_per_active": np.log(np.clip(panel["retiree_count"] / actives, 0.01, 200)),
    }


def _annuity(panel: Panel) -> Floats:
    """Built in, not fitted: nearly all known shares date from before 2015, when most plans assumed about 8%."""
    cola = USUAL_COLA + COLA_WEIGHT * np.nan_to_num(panel["cola_rate"] - USUAL_COLA)
    net = (1 + cola) / (1 + np.nan_to_num(panel["liability_rate"], nan=USUAL_RATE))
    return (net[:, None] ** (np.arange(YEARS_PAID) + 0.5)).sum(axis=1)
