"""The step from the active members' reported liability to their ABO."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from models.calibrated import workforce
from models.calibrated.duration import within
from models.calibrated.population import Basis, Population
from models.calibrated.workforce import USUAL_CAREER, USUAL_HIRING_GROWTH
from models.conversion import CREDIBLE_FACTORS
from models.fields import PLAN_FIELDS
from models.panel import Floats, Panel
from models.regression import Features, Regression

OWN_WORKFORCE_WEIGHT = 0.2
"""Printed factors hardly differ between young and old plans: leavers' benefits rest on today's pay in both measures."""


def conversion_features(panel: Panel, population: Population, own: Basis) -> Features:
    """The log of ABO over liability on the plan's rate, raises and method: for a usual workforce, and for its own."""
    accumulated = Basis.of(panel, panel["liability_rate"], "unit_credit")
    usual_hires = workforce.hires(np.array([USUAL_CAREER]), np.array([USUAL_HIRING_GROWTH]))
    usual, fitted = (
        np.log((hires * accumulated.earned).total() / (hires * own.earned).total())
        for hires in (usual_hires, population.hires)
    )
    maturity_is_known = panel.has("active_avg_service") | (panel["normal_cost"] > 0)
    return {"log_factor": usual + maturity_is_known * OWN_WORKFORCE_WEIGHT * (fitted - usual)}


def choose_factor(panel: Panel, features: Features, regression: Regression) -> tuple[Floats, NDArray[Any]]:
    """The user's own factor, else the one that a disclosed `pvab` implies, else the model's; and which it is."""
    share = np.where(panel["active_share"] > 0, panel["active_share"], np.nan)
    possible = PLAN_FIELDS["conversion_factor"]
    from_dollars = within(panel["abo_active"] / (share * panel["reported_liability"]), possible.low, possible.high)
    given = np.where(panel.has("conversion_factor"), panel["conversion_factor"], from_dollars)
    implied = within(1 - (1 - panel["pvab_ratio"]) / share, *CREDIBLE_FACTORS)
    modelled = np.exp(regression.predict(features)[0])
    sources = [~np.isnan(given), ~np.isnan(implied)]
    return np.select(sources, [given, implied], modelled), np.select(sources, ["given", "pvab"], "model").astype(object)
