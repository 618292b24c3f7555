"""Letting what a plan disclosed in one year inform its other years. Each such value is marked as borrowed."""

import numpy as np

from models.inputs.neighbours import borrow_from, nearest
from models.panel import Panel
from models.retired_share import predict_retired_share

TERMS = {
    "cost_method": 100,
    "retirement_age": 100,
    "active_avg_age": 10,
    "active_avg_service": 10,
    "inflation": 5,
    "wage_growth": 5,
    "salary_growth": 5,
}
"""How many years away each may be taken from."""

RATIO_YEARS = 5


def borrow_terms(panel: Panel) -> Panel:
    """Benefit terms, assumptions and averages, which change slowly."""
    for name, years in TERMS.items():
        panel = borrow_from(panel, nearest(panel, panel.has(name), years), name)
    return _borrow_cola(panel)


def _borrow_cola(panel: Panel) -> Panel:
    """A rate or cap is taken only from a year with the same kind of COLA, and a kind only if it suits the rate."""
    donors = nearest(panel, panel.has("cola_type"))
    suits = ~panel.has("cola_rate") | ((donors.values(panel["cola_type"]) == "none") == (panel["cola_rate"] == 0))
    panel = borrow_from(panel, donors.where(suits), "cola_type")
    for name in ("cola_rate", "cola_cap"):
        donors = nearest(panel, panel.has(name))
        panel = borrow_from(panel, donors.where(donors.values(panel["cola_type"]) == panel["cola_type"]), name)
    return panel


def borrow_ratios(panel: Panel) -> Panel:
    """The liability's split, its sensitivity to the rate, and the other measures of it."""
    panel = _borrow_split(panel)
    donors = nearest(panel, panel.has("sensitivity_rate")).where(~panel.has("sensitivity_rate"))
    for name in ("sensitivity_down", "sensitivity_up", "sensitivity_rate"):
        panel = borrow_from(panel, donors, name)
    for names in (("pvab_ratio",), ("ldrom_ratio", "ldrom_rate")):
        donors = nearest(panel, panel.has(names[0]), RATIO_YEARS)
        same_footing = [donors.values(panel[name]) == panel[name] for name in ("liability_rate", "cost_method")]
        donors = donors.where(same_footing[0] & same_footing[1] & ~panel.has(names[-1]))
        for name in names:
            panel = borrow_from(panel, donors, name)
    return panel


def _borrow_split(panel: Panel) -> Panel:
    """Plans mature by about a point a year, so the split moves as payments and head counts say that it did."""
    split = panel.has("retired_share") | panel.has("active_share")
    donors = nearest(panel, split).where(~split)
    predicted, informed = predict_retired_share(panel), panel.has("benefit_payments") & panel.has("liability")
    drift = np.where(informed & informed[donors.rows], np.nan_to_num(predicted - donors.values(predicted)), 0.0)
    for name, sign in (("retired_share", 1), ("active_share", -1)):
        panel = borrow_from(panel, donors, name, np.clip(donors.values(panel[name]) + sign * drift, 0, 1))
    return panel
