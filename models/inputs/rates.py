"""A discount rate for the years whose own is not given. Such a rate is listed as assumed."""

import numpy as np

from models.inputs.neighbours import nearest, note_years
from models.panel import Floats, Mask, Panel

MOST_YEARS_APART = 10
BLENDING_MARGIN = 0.003
"""A GASB rate is often set gross of expenses, so it may lie this far from the funding rate and not be blended."""
LOWEST_UNBLENDED_RATE = 0.06
LOWEST_UNBLENDED_FUNDING = 0.6


def assume_rates(panel: Panel) -> Panel:
    """Take the nearest year's rate.

    A blended GASB rate follows the municipal bond market, by a point or more in a year, so it is never carried to
    another year, and the funding rate does not stand in for it where a plan is likely to blend.
    """
    funding = nearest(panel, panel.has("discount_rate"), MOST_YEARS_APART)
    gasb = nearest(panel, panel.has("gasb_discount_rate"), MOST_YEARS_APART)
    funding_rate, gasb_rate = funding.values(panel["discount_rate"]), gasb.values(panel["gasb_discount_rate"])
    blends = gasb.found & _is_blended(panel["gasb_discount_rate"], funding_rate)[gasb.rows]
    gasb_rate = np.where(blends, np.nan, gasb_rate)

    well_funded = panel["mva"] >= LOWEST_UNBLENDED_FUNDING * panel["tpl"]
    follows_funding = np.where(gasb.found, ~blends & panel.has("discount_rate"), well_funded)
    for_tpl = np.where(follows_funding, funding_rate, gasb_rate)
    for_aal = np.where(funding.found, funding_rate, gasb_rate)

    panel = panel.assume("gasb_discount_rate", np.where(panel.has("tpl"), for_tpl, np.nan))
    panel = panel.assume("discount_rate", np.where(panel.has("aal"), for_aal, np.nan))
    panel = note_years(panel, funding.where(panel.assumed("discount_rate")), "discount_rate")
    return note_years(panel, gasb.where(panel.assumed("gasb_discount_rate") & ~follows_funding), "gasb_discount_rate")


def _is_blended(gasb_rate: Floats, funding_rate: Floats) -> Mask:
    return gasb_rate < np.where(np.isnan(funding_rate), LOWEST_UNBLENDED_RATE, funding_rate - BLENDING_MARGIN)
