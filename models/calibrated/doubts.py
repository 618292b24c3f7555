"""How far off each step may be, given what had to be assumed. docs/calibrated.md gives the evidence for each figure."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from models.calibrated.checks import Agreement
from models.calibrated.result import Doubts
from models.panel import Floats, Mask, Panel

FACTOR_ERROR = 0.08
"""In the model's conversion factor, with every input known."""
FACTOR_ERROR_WITHOUT = {"salary_growth": 0.05, "cost_method": 0.04, "active_avg_age": 0.03, "active_avg_service": 0.03}
BORROWED_FACTOR_ERROR = 0.04
SPREAD_METHOD_ERROR = 0.1
"""For an aggregate or frozen liability taken as entry age."""
SHARE_ERROR = 0.09
"""In a predicted retiree share."""

LDROM_DURATION_ERROR = 0.25
CONTRADICTED_DURATION_ERROR = 0.7
CURVATURE_ERROR = 30.0
COLA_TYPE_ERROR = 0.005
COLA_TERM_ERROR = 0.002


def doubts(panel: Panel, factor: Floats, basis: NDArray[Any], agreement: Agreement) -> Doubts:
    duration = panel["duration"] * panel["duration_error"]
    duration = np.where(agreement.ldrom_met, np.minimum(duration, LDROM_DURATION_ERROR), duration)
    contradicted = agreement.sensitivities_missed | agreement.ldrom_missed
    duration = np.maximum(duration, CONTRADICTED_DURATION_ERROR * contradicted)
    return Doubts(
        duration=np.hypot(duration, agreement.duration_shortfall),
        curvature=np.where(panel["duration_disclosed"] & ~contradicted, CURVATURE_ERROR / 2, CURVATURE_ERROR),
        conversion=_conversion_error(panel, factor, basis),
        cola=_cola_error(panel),
    )


def is_spread_method(panel: Panel) -> Mask:
    return (panel["cost_method"] == "aggregate") | (panel["cost_method"] == "frozen_entry_age")


def _conversion_error(panel: Panel, factor: Floats, basis: NDArray[Any]) -> Floats:
    converted = (basis == "model") & (panel["cost_method"] != "unit_credit")
    modelled = FACTOR_ERROR**2 + sum(error**2 * ~panel.known(name) for name, error in FACTOR_ERROR_WITHOUT.items())
    modelled = modelled + SPREAD_METHOD_ERROR**2 * is_spread_method(panel)
    borrowed = BORROWED_FACTOR_ERROR**2 * ((basis == "pvab") & panel.borrowed("pvab_ratio"))
    share = panel["active_share"]
    # With the actives' ABO given in dollars, an error in the retirees' share is not offset on the actives' side.
    offset = np.where((basis == "given") & ~panel.has("conversion_factor"), 0.0, factor)
    in_share = SHARE_ERROR * (1 - offset) * (~panel["split_known"] & (basis != "pvab") & (share > 0))
    return np.sqrt((converted * modelled + borrowed) * share**2 + in_share**2) / (1 - share * (1 - factor))


def _cola_error(panel: Panel) -> Floats:
    kind = panel["cola_type"]
    linked = (kind == "cpi") | (kind == "cpi_capped")
    unknown_type = (panel.assumed("cola_type") & (kind != "none")) | (kind == "other")
    unknown_terms = (
        1.0 * (panel.assumed("cola_rate") & (kind != "none"))
        + (panel.assumed("inflation") & linked)
        + (panel.assumed("cola_cap") & linked)
    )
    return np.sqrt(COLA_TYPE_ERROR**2 * unknown_type + COLA_TERM_ERROR**2 * unknown_terms)
