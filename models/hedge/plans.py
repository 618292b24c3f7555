"""Each plan's latest liability, set against the history of asset returns for its year end."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from models.calibrated import Fit, MarketValue, market_value
from models.flows import TIMES
from models.hedge.liability import yearly_return
from models.hedge.study import Portfolio, portfolios, usable_history
from models.market import Market
from models.panel import Floats
from models.treasury_bond import long_treasury_return


@dataclass(frozen=True)
class ReturnHistory:
    """Years that end in one month, with the pooled return on each of `ASSET_CLASSES` and the markets at both ends."""

    month: int
    years: np.ndarray
    returns: Floats
    opening: Market
    closing: Market


@dataclass(frozen=True)
class Hedges:
    plans: np.ndarray
    """Positions among the plans passed in."""
    month: int
    years: np.ndarray
    portfolios: dict[str, Portfolio]


def hedge_plans(
    fit: Fit, value: MarketValue, months: Floats, shares: Floats, histories: list[ReturnHistory]
) -> Iterator[Hedges]:
    """A row of `fit`, `value`, `months` and `shares` is a plan. One whose own month has too short a history takes the
    first of `histories` that will do: both its liability and the assets are then measured over that month's years."""
    waiting = np.ones(len(months), dtype=bool)
    for own_month in (True, False):
        for history in histories:
            treasuries = long_treasury_return(history.opening.par_30, history.closing.par_30)
            returns = np.column_stack([history.returns, treasuries])
            for indexed in (False, True):
                plans = np.flatnonzero(
                    waiting & (value.uses_real_curve == indexed) & ((months == history.month) | (not own_month))
                )
                if not len(plans):
                    continue
                liabilities = _indexed(fit.take(plans), history) if indexed else _fixed(value.payments[plans], history)
                years, classes = usable_history(returns, liabilities)
                if years.any():
                    waiting[plans] = False
                    found = portfolios(returns[years], classes, liabilities[years], shares[plans])
                    yield Hedges(plans, history.month, history.years[years], found)


def _fixed(payments: Floats, history: ReturnHistory) -> Floats:
    """Returns by year and plan, on today's payments as if they had been owed at the start of each year."""
    opening, closing = (market.nominal_discount(TIMES)[:, None] for market in (history.opening, history.closing))
    return yearly_return(payments, opening, payments, closing)


def _indexed(fit: Fit, history: ReturnHistory) -> Floats:
    """The same where a CPI COLA is priced anew on each day's real curve. Years that lack one are NaN."""
    year, plan = np.indices((len(history.years), len(fit.abo))).reshape(2, -1)
    ends = []
    for market in (history.opening.take(year), history.closing.take(year)):
        value = market_value(fit.take(plan), market)
        ends += [np.where(value.real_curve_missing[:, None], np.nan, value.payments), market.nominal_discount(TIMES)]
    return yearly_return(*ends).reshape(len(history.years), -1)
