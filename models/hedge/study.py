"""The hedge for plans that share a year end, and so one history of asset returns."""

from dataclasses import dataclass

import numpy as np

from models.fields import ASSET_CLASSES
from models.hedge.portfolios import held_out_tracking_error, least_tracking_error, tracking_error
from models.panel import Floats, Mask

CLASSES = (*ASSET_CLASSES, "long_treasuries")
ALTERNATIVES = np.isin(CLASSES, ["real_estate", "private_equity", "hedge_funds", "commodities", "other_alternatives"])
_CORE = np.isin(CLASSES, ["equity", "fixed_income", "long_treasuries"])
_HELD_BY_PLANS = np.isin(CLASSES, ASSET_CLASSES)

MIN_YEARS = 10
YEARS_PER_CLASS = 2
"""With fewer, a mix with short sales mostly fits noise."""
MIN_SHARE_OF_YEARS = 0.75
"""An asset class is left out rather than cost more than a quarter of the history."""


@dataclass(frozen=True)
class Portfolio:
    """A row for each plan. `weights` has a column for each of `CLASSES`, NaN for a class that was not on offer."""

    weights: Floats
    tracking_error: Floats
    held_out_tracking_error: Floats
    mean_return: Floats
    proxied_share: Floats


def usable_history(returns: Floats, liabilities: Floats) -> tuple[Mask, Mask]:
    """The years and the classes to estimate from: as many classes as leave a history with no gaps. Maybe no years."""
    known = ~np.isnan(returns)
    years = known[:, _CORE].all(axis=1) & ~np.isnan(liabilities).any(axis=1)
    classes, fewest = _CORE.copy(), max(MIN_YEARS, MIN_SHARE_OF_YEARS * years.sum())
    for candidate in np.argsort(-known[years].sum(axis=0), kind="stable"):
        left = years & known[:, candidate]
        if left.sum() >= max(fewest, YEARS_PER_CLASS * ((classes & _HELD_BY_PLANS).sum() + 1)):
            years, classes[candidate] = left, True
    return years & (years.sum() >= MIN_YEARS), classes


def portfolios(returns: Floats, classes: Mask, liabilities: Floats, shares: Floats) -> dict[str, Portfolio]:
    """Each plan's own mix, `shares`, beside the best mixes of `classes`. `returns` and `liabilities` are by year."""
    usual = classes & _HELD_BY_PLANS
    return {
        "actual": _actual(returns, usual, liabilities, shares),
        "long_only": _best(returns, usual, liabilities, short_sales=False),
        "long_short": _best(returns, usual, liabilities, short_sales=True),
        "with_long_treasuries": _best(returns, classes, liabilities, short_sales=False),
    }


def _best(returns: Floats, classes: Mask, liabilities: Floats, *, short_sales: bool) -> Portfolio:
    offered = returns[:, classes]
    found = least_tracking_error(offered, liabilities, short_sales=short_sales)
    weights = np.full((liabilities.shape[1], len(CLASSES)), np.nan)
    weights[:, classes] = found.T
    held_out = held_out_tracking_error(offered, liabilities, short_sales=short_sales)
    error = tracking_error(found, offered, liabilities)
    return Portfolio(weights, error, held_out, offered.mean(axis=0) @ found, np.zeros(len(weights)))


def _actual(returns: Floats, classes: Mask, liabilities: Floats, shares: Floats) -> Portfolio:
    """An alternative with no history earns the mean of the alternatives that have one, or else what equity earns.
    Cash with none earns what fixed income does."""
    like_alternatives = classes & ALTERNATIVES if (classes & ALTERNATIVES).any() else np.equal(CLASSES, "equity")
    bonds = returns[:, [CLASSES.index("fixed_income")]]
    proxies = np.where(ALTERNATIVES, returns[:, like_alternatives].mean(axis=1, keepdims=True), bonds)
    filled = np.where(classes, returns, proxies)
    error = tracking_error(shares.T, filled, liabilities)
    return Portfolio(shares, error, error, shares @ filled.mean(axis=0), np.abs(shares[:, ~classes]).sum(axis=1))
