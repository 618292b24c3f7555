"""Gold and Latter's (2009) two adjustments: accrued liability to ABO, then ABO to market on a model population."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from models.conversion import convert
from models.flows import TIMES
from models.market import Market
from models.members import bell, survival
from models.panel import Floats, Mask, Panel
from models.valuation import Case, Valuation, curve_flags

STATED_ERROR = 0.2
"""The authors' own bound on their estimate."""


@dataclass(frozen=True)
class Population:
    """Payments at `TIMES`, with no COLA, and the year from which a CPI COLA indexes them."""

    payments: Floats
    indexed_from: float

    def at_plan_rates(self, rate: Floats, inflation: Floats) -> Floats:
        """Inflation of 0 gives the value at the nominal rate."""
        indexed_years = np.maximum(TIMES - self.indexed_from, 0)
        return np.exp(np.outer(np.log1p(inflation), indexed_years) - np.outer(np.log1p(rate), TIMES)) @ self.payments

    def on_treasury_curve(self, market: Market) -> Floats:
        return market.nominal_discount(TIMES) @ self.payments

    def on_tips_curve(self, market: Market) -> Floats:
        """Nominal rates until indexing starts, and real forward rates after."""
        unindexed = np.minimum(TIMES, self.indexed_from)
        real_forward = market.real_discount(TIMES) / market.real_discount(unindexed)
        return (market.nominal_discount(unindexed) * real_forward) @ self.payments

    def adjustment(self, panel: Panel, market: Market, indexed: Mask) -> Floats:
        """Market value over value at the plan's assumptions: line 5 of the paper's Table 3-6."""
        at_market = self.on_treasury_curve(market)
        at_market[indexed] = self.on_tips_curve(market.take(indexed))
        return at_market / self.at_plan_rates(panel["liability_rate"], np.where(indexed, panel["inflation"], 0))


# The paper does not print its cash flows. These two were fitted to the flat-rate columns of its Table 3-6.
@cache
def retirees() -> Population:
    return Population(0.35 * survival(65, 65 + TIMES) + 0.65 * survival(66, 66 + TIMES), indexed_from=0)


@cache
def actives() -> Population:
    years_to_retirement = np.arange(41.0)
    years_retired = TIMES - years_to_retirement[:, None]
    pensions = np.where(years_retired > 0, survival(60, 60 + years_retired), 0)
    return Population(bell(years_to_retirement, 15, 7.5) @ pensions, indexed_from=7.2)


def follows_prices(panel: Panel) -> Mask:
    """A cap at or under assumed inflation is taken to bind every year, as for the paper's Midwest plan."""
    loosely_capped = (panel["cola_type"] == "cpi_capped") & (panel["cola_cap"] > panel["inflation"])
    return (panel["cola_type"] == "cpi") | loosely_capped


def value(case: Case) -> Valuation:
    panel, market = case.panel, case.market
    conversion = convert(panel)
    cpi, has_real_curve = follows_prices(panel), ~np.isnan(market.real_spot[:, 0])
    indexed = cpi & has_real_curve
    retired = conversion.retired_abo * retirees().adjustment(panel, market, indexed)
    active = conversion.active_abo * actives().adjustment(panel, market, indexed)
    mvl = retired + active
    return Valuation(
        liability=mvl,
        assets=panel["mva"],
        liability_low=mvl * (1 - STATED_ERROR),
        liability_high=mvl * (1 + STATED_ERROR),
        abo=conversion.retired_abo + conversion.active_abo,
        market_abo=mvl,
        flags=curve_flags(market, indexed, cpi & ~has_real_curve),
    )
