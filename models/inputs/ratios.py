"""Disclosures as ratios to the liability, in which form they can inform the plan's other years."""

import numpy as np

from models.inputs.neighbours import date_of
from models.panel import Floats, Panel


def add_ratios(panel: Panel) -> Panel:
    """A ratio that no real plan could have is left out: its two figures are not of one plan, date or scale."""
    retired, active = (_between(_over_liability(panel, part), 0, 1) for part in ("aal_retired", "aal_active"))
    clash = retired + active > 1.02
    down = _between(_gasb_liability_ratio(panel, "npl_minus_1"), 1.01, 1.35)
    up = _between(_gasb_liability_ratio(panel, "npl_plus_1"), 0.72, 0.99)
    return panel.with_columns(
        retired_share=np.where(clash, np.nan, retired),
        active_share=np.where(clash, np.nan, active),
        sensitivity_down=down,
        sensitivity_up=up,
        sensitivity_rate=np.where(np.isnan(down) & np.isnan(up), np.nan, panel["gasb_discount_rate"]),
        pvab_ratio=_between(_over_liability(panel, "pvab"), 0.25, 1.3),
        ldrom_ratio=np.where(panel.has("ldrom_rate"), _between(_over_liability(panel, "ldrom"), 0.7, 4), np.nan),
    )


def _over_liability(panel: Panel, name: str) -> Floats:
    """Over the liability of the figure's own date: the funding one where there is one."""
    of_date = [(date_of(panel, name) == date_of(panel, whole)) & (panel[whole] > 0) for whole in ("aal", "tpl")]
    return panel[name] / np.select(of_date, [panel["aal"], panel["tpl"]], np.nan)


def _gasb_liability_ratio(panel: Panel, name: str) -> Floats:
    usable = (date_of(panel, name) == date_of(panel, "tpl")) & (panel["tpl"] > 0) & panel.has("gasb_discount_rate")
    return (panel[name] + panel["gasb_assets"]) / np.where(usable, panel["tpl"], np.nan)


def _between(values: Floats, low: float, high: float) -> Floats:
    return np.where((low <= values) & (values <= high), values, np.nan)
