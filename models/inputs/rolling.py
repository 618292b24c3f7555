"""Moving a liability to the date of the assets."""

import numpy as np

from models.inputs.neighbours import nearest
from models.panel import Floats, Panel

MOST_DAYS_ROLLED = 366
USUAL_FLOWS = {"normal_cost": 0.022, "benefit_payments": 0.055}
"""Yearly shares of the liability, for a plan that gives neither within three years."""


def rolled_liability(liability: Floats, rate: Floats, net_accrual: Floats, years: Floats) -> Floats:
    """L(1+r)^t + (normal cost - payments) t (1+r)^(t/2); `years` is negative to roll back."""
    return liability * (1 + rate) ** years + net_accrual * years * (1 + rate) ** (years / 2)


def roll(panel: Panel) -> Panel:
    """Bring `liability` from `liability_date` to `as_of`."""
    days = (panel["as_of"] - panel["liability_date"]) / np.timedelta64(1, "D")
    years = np.where(abs(days) >= 365, np.sign(days), days / 365)
    net_accrual = _flow(panel, "normal_cost") - _flow(panel, "benefit_payments")
    return panel.with_columns(
        liability=rolled_liability(panel["liability"], panel["liability_rate"], net_accrual, years)
    )


def _flow(panel: Panel, name: str) -> Floats:
    share = panel[name] / panel["liability"]
    nearest_share = nearest(panel, ~np.isnan(share), within=3).values(share)
    return np.nan_to_num(nearest_share, nan=USUAL_FLOWS[name]) * panel["liability"]
