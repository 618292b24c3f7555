"""The retirees' share of the liability, for a plan that does not give it."""

import numpy as np

from models.panel import Floats, Mask, Panel
from models.regression import Features, Regression


def predict_retired_share(panel: Panel, regression: Regression | None = None) -> Floats:
    """From benefit payments, payroll and member counts, by a regression on the Public Plans Database. Never NaN."""
    log_odds, _ = (regression or Regression.shipped("retired_share")).predict(share_features(panel))
    return np.where(has_no_actives(panel), 1.0, 1 / (1 + np.exp(-log_odds)))


def has_no_actives(panel: Panel) -> Mask:
    """A payroll of 0 alone is too often a blank written as a number."""
    unpaid = (panel["payroll"] == 0) & (panel["normal_cost"] == 0) & ~(panel["active_count"] > 0)
    return unpaid | ((panel["active_count"] == 0) & ~(panel["payroll"] > 0))


def share_features(panel: Panel) -> Features:
    liability = np.where(panel["liability"] > 0, panel["liability"], np.nan)
    payroll = np.where(panel["payroll"] > 0, panel["payroll"] / liability, np.nan)
    actives = np.where(panel["active_count"] > 0, panel["active_count"], np.nan)
    return {
        "rate": np.clip(panel["liability_rate"], 0.03, 0.09),
        "payments": np.log(np.clip(panel["benefit_payments"] / liability, 0.001, 0.12)),
        "payroll": np.log(np.clip(payroll, 0.0005, 1.5)),
        "retirees_per_active": np.log(np.clip(panel["retiree_count"] / actives, 0.01, 200)),
    }
