"""GASB Statement 67: payments that projected assets cover at the assumed return, the rest at the municipal yield."""

from dataclasses import dataclass

import numpy as np

from models.discounting import flat_discount, present_value, ratio, single_equivalent_rate
from models.flows import RATE_SHIFTS, YEARS_AHEAD, Flows
from models.panel import Floats, Panel
from models.valuation import Case, Valuation

NEGLIGIBLE_SHORTFALL = 1e-4
"""As a share of all benefits. A plan that is funded to the last dollar ends at zero, give or take rounding."""

RATE_TOLERANCE = 0.005

FLAGS = {
    "unlike_reported_rate": "The plan's own GASB 67 rate is over half a point from this projection's.",
    "municipal_proxy": "No municipal index covers the day, so its yield is estimated from the 20-year Treasury's.",
    "as_reported": "The liability is the plan's own GASB 67 figure, already at its blended rate.",
}


@dataclass(frozen=True)
class Blend:
    value: Floats
    rate: Floats
    """The single equivalent rate."""
    years_to_depletion: Floats
    """The first year, counted from 1, whose payments the assets cannot meet. NaN if there is none."""


def blend(payments: Floats, contributions: Floats, assets: Floats, rate: Floats, municipal: Floats) -> Blend:
    """Project the assets at `rate`, with each year's payments and contributions at its middle."""
    discount = flat_discount(rate)
    # The assets left after each year, discounted to today, have the same sign as the assets themselves.
    left = assets[:, None] + np.cumsum((contributions - payments) * discount, axis=1)
    short = left < -NEGLIGIBLE_SHORTFALL * present_value(payments, discount)[:, None]
    uncovered = np.logical_or.accumulate(short, axis=1)
    runs_out = uncovered[:, -1]
    worth = present_value(payments, np.where(uncovered, flat_discount(municipal), discount))
    single_rate = rate.copy()
    single_rate[runs_out] = single_equivalent_rate(payments[runs_out], worth[runs_out])
    return Blend(
        value=worth,
        rate=single_rate,
        years_to_depletion=np.where(runs_out, YEARS_AHEAD[uncovered.argmax(axis=1)], np.nan),
    )


def projected_contributions(panel: Panel, flows: Flows) -> Floats:
    """Today's members' normal costs, and what is paid above normal cost, which grows with all members' pay.

    GASB leaves out only that part of the contributions for future members which pays for their own service.
    """
    discount = flat_discount(panel["liability_rate"])
    unearned = present_value(flows.retired + flows.active_projected, discount) - panel["liability"]
    cost_rate = np.nan_to_num(ratio(np.maximum(unearned, 0), present_value(flows.payroll, discount)))
    normal_costs = cost_rate[:, None] * flows.payroll
    this_year = np.where(panel.has("normal_cost"), panel["normal_cost"], normal_costs[:, 0])
    share_paid = np.nan_to_num(np.minimum(ratio(panel["contributions"], this_year), 1), nan=1)
    above_cost = np.maximum(panel["contributions"] - this_year, 0)
    return share_paid[:, None] * normal_costs + above_cost[:, None] / flat_discount(panel["wage_growth"])


def liability_at(shifted_liability: Floats, shift: Floats) -> Floats:
    """The liability, on its own cost method, at any shift of its rate: a parabola through the logs at `RATE_SHIFTS`."""
    moved = RATE_SHIFTS != 0
    unshifted = shifted_liability[:, ~moved]
    terms = np.log(shifted_liability[:, moved] / unshifted) @ np.linalg.pinv(
        [RATE_SHIFTS[moved], RATE_SHIFTS[moved] ** 2]
    )
    return unshifted[:, 0] * np.exp(terms[:, 0] * shift + terms[:, 1] * shift**2)


def value(case: Case) -> Valuation:
    panel, flows, market = case.panel, case.fit.flows, case.market
    rate, payments = panel["liability_rate"], flows.retired + flows.active_projected
    blended = blend(payments, projected_contributions(panel, flows), panel["mva"], rate, market.municipal_yield)
    as_reported = panel["basis"] == "tpl"
    runs_out = ~np.isnan(blended.years_to_depletion) & ~as_reported
    liability = np.where(runs_out, liability_at(flows.shifted_liability, blended.rate - rate), panel["liability"])
    single_rate = np.where(runs_out, blended.rate, rate)
    disagrees = panel.known("gasb_discount_rate") & (abs(single_rate - panel["gasb_discount_rate"]) > RATE_TOLERANCE)
    return Valuation(
        liability=np.where(as_reported | panel.has("contributions"), liability, np.nan),
        assets=panel["mva"],
        discount_rate=single_rate,
        depletion_year=np.where(runs_out, panel["fiscal_year"] + blended.years_to_depletion, np.nan),
        flags={
            "municipal_proxy": runs_out & market.municipal_proxy,
            "as_reported": as_reported,
            "unlike_reported_rate": disagrees,
        },
    )
