"""Inflation-linked pensions at market prices."""

import math

import numpy as np

from models.calibrated.result import Indexing
from models.flows import TIMES
from models.panel import Floats

INFLATION_VOLATILITY = 0.5
"""Of the log of a year's inflation. December to December since 1983, the CPI gives 0.52."""
TINY = 1e-9


def capped_increase(inflation: Floats, cap: Floats) -> Floats:
    """The value of a year's inflation up to `cap`: the forward less a call at the cap, by Black's formula.

    Inflation is lognormal there, so the floor at zero that nearly every such COLA has is part of the price.
    """
    forward, strike = np.maximum(inflation, TINY), np.maximum(cap, TINY)
    above = np.log(forward / strike) / INFLATION_VOLATILITY + INFLATION_VOLATILITY / 2
    return forward * _normal_below(-above) + strike * _normal_below(above - INFLATION_VOLATILITY)


def market_index(indexing: Indexing, prices: Floats) -> Floats:
    """Pensions at `TIMES` as the market expects them over pensions as the plan assumes them, given the forward CPI.

    A plan that assumes a COLA below its inflation is taken to pay that share of inflation.
    """
    spans = np.diff(TIMES, prepend=0.0)
    forward = np.expm1(np.diff(np.log(prices), prepend=0.0, axis=1) / spans)
    cola, inflation, cap = (column[:, None] for column in (indexing.cola_rate, indexing.inflation, indexing.cap))
    increase = np.minimum(cola / np.maximum(inflation, TINY), 1.0) * forward + np.maximum(cola - inflation, 0.0)
    capped = ~np.isnan(indexing.cap)
    increase[capped] = _capped(forward[capped], cola[capped], inflation[capped], cap[capped])
    return np.exp(np.cumsum((np.log1p(increase) - np.log1p(cola)) * spans, axis=1))


def _capped(forward: Floats, cola: Floats, inflation: Floats, cap: Floats) -> Floats:
    # An actuary who assumes less than both inflation and the cap may only be allowing for the cap, so the share is
    # measured against the option's value.
    share = np.minimum(cola / capped_increase(inflation, cap), 1.0)
    return capped_increase(share * forward, cap)


def _normal_below(deviations: Floats) -> Floats:
    # Importing SciPy for this would take longer than pricing every plan.
    return np.vectorize(math.erfc, otypes=[float])(-deviations / math.sqrt(2)) / 2
