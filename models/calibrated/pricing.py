"""The fitted payments on market curves, and the range around their value."""

from dataclasses import dataclass

import numpy as np

from models.calibrated.cola import market_index
from models.calibrated.doubts import COLA_TYPE_ERROR
from models.calibrated.payments import paid_out
from models.calibrated.result import Fit, combine
from models.flows import TIMES
from models.market import Market
from models.panel import Floats, Mask

CHUNK = 2000
ATTRIBUTION_ERROR = 1.0
"""In years: how far the actives' ABO duration may be off when that of their reported liability is right."""
YEARS_INDEXED = 10.0
"""The rise in a liability for each unit of COLA."""


@dataclass(frozen=True)
class MarketValue:
    """Dollars, with a row for each plan-year. NaN where there is no fit or no nominal curve."""

    mvl: Floats
    mvl_low: Floats
    mvl_high: Floats
    discounting_low: Floats
    """The range from the timing of the payments alone, taking the ABO and the COLA as right."""
    discounting_high: Floats
    retired: Floats
    active: Floats
    normal_cost: Floats
    """The market value of what the coming year's service and raise add to the ABO."""
    payments: Floats
    """At `TIMES`, with the COLA as the market prices it. On the nominal curve they are worth `mvl`."""
    uses_real_curve: Mask
    real_curve_missing: Mask
    """An inflation-linked COLA is valued at the increase that the plan assumes, for lack of a real curve."""


def market_value(fit: Fit, market: Market) -> MarketValue:
    """`market` has the rows of `fit`."""
    chunks = [slice(start, start + CHUNK) for start in range(0, max(len(fit.abo), 1), CHUNK)]
    return combine([_value_rows(fit.take(rows), market.take(rows)) for rows in chunks], np.concatenate)


def _value_rows(fit: Fit, market: Market) -> MarketValue:
    discount = market.nominal_discount(TIMES)
    prices = market.real_discount(TIMES) / discount
    linked = fit.indexing.linked & ~np.isnan(discount[:, 0])
    indexed = linked & ~np.isnan(prices[:, 0])
    retired, active, accrual = fit.flows.retired.copy(), fit.flows.active.copy(), fit.flows.accrual.copy()
    retired[indexed], active[indexed], accrual[indexed] = _indexed_flows(fit.take(indexed), prices[indexed])

    retired_value, active_value = np.vecdot(retired, discount), np.vecdot(active, discount)
    mvl = retired_value + active_value
    discounting, whole = _log_ranges(fit, mvl, active_value, linked & ~indexed)
    return MarketValue(
        mvl=mvl,
        mvl_low=mvl * np.exp(-whole),
        mvl_high=mvl * np.exp(whole),
        discounting_low=mvl * np.exp(-discounting),
        discounting_high=mvl * np.exp(discounting),
        retired=retired_value,
        active=active_value,
        normal_cost=np.vecdot(accrual, discount),
        payments=retired + active,
        uses_real_curve=indexed,
        real_curve_missing=linked & ~indexed,
    )


def _indexed_flows(fit: Fit, prices: Floats) -> tuple[Floats, Floats, Floats]:
    """An active member's pension is fixed in dollars until it starts, and follows prices from then on."""
    indexing = fit.indexing
    index = market_index(indexing, prices)
    at_start = index[:, : indexing.earned_pensions.shape[1]]
    return (
        index * fit.flows.retired,
        index * paid_out(indexing.earned_pensions / at_start, indexing.pension),
        index * paid_out(indexing.accruing_pensions / at_start, indexing.pension),
    )


def _log_ranges(fit: Fit, mvl: Floats, active_value: Floats, unpriced_cola: Mask) -> tuple[Floats, Floats]:
    """Half-widths for discounting alone and for everything, taking the errors as independent."""
    at_own_rate = (fit.flows.retired + fit.flows.active) * (1 + fit.rate[:, None]) ** -TIMES
    duration = np.vecdot(at_own_rate, TIMES) / fit.abo / (1 + fit.rate)
    rate_gap = np.abs(np.log(mvl / fit.abo)) / duration
    doubts = fit.doubts
    discounting = np.hypot(doubts.duration * rate_gap, doubts.curvature * rate_gap**2 / 2)
    conversion = np.hypot(doubts.conversion, ATTRIBUTION_ERROR * rate_gap * active_value / mvl)
    cola = YEARS_INDEXED * np.hypot(doubts.cola, COLA_TYPE_ERROR * unpriced_cola)
    return discounting, np.sqrt(discounting**2 + conversion**2 + cola**2)
