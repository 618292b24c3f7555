"""Rating agencies' practice: the reported liability, moved to a high-grade corporate yield by its duration."""

import numpy as np

from models.panel import Floats, Panel
from models.valuation import Case, Valuation

USUAL_DURATION = 13.0

FLAGS = {"duration_assumed": "The plan discloses no rate sensitivity, so its duration is taken to be 13 years."}


def disclosed_duration(panel: Panel) -> Floats:
    """The term of one payment that would move as the plan's liability does from a point below to a point above."""
    rate = panel["sensitivity_rate"]
    down, up = panel.has("sensitivity_down"), panel.has("sensitivity_up")
    spread = np.log((1 + rate + 0.01 * up) / (1 + rate - 0.01 * down))
    moved = np.log(np.where(down, panel["sensitivity_down"], 1) / np.where(up, panel["sensitivity_up"], 1))
    return moved / np.where(down | up, spread, np.nan)


def value(case: Case) -> Valuation:
    panel, corporate = case.panel, case.market.corporate_yield
    years = disclosed_duration(panel)
    factor = ((1 + panel["liability_rate"]) / (1 + corporate)) ** np.nan_to_num(years, nan=USUAL_DURATION)
    return Valuation(
        liability=panel["liability"] * factor,
        assets=panel["mva"],
        discount_rate=corporate,
        flags={"duration_assumed": np.isnan(years)},
    )
