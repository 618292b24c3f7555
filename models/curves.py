"""From Treasury's par yields to spot rates: monotone cubic interpolation, then a half-yearly bootstrap."""

import numpy as np

from models.interpolation import monotone_cubic
from models.market import MATURITIES
from models.panel import Floats

FEWEST_QUOTES = 2
SHORTEST_CURVE = 10.0
"""A day whose quotes stop short of this many years says too little about a pension's payments."""
SHORT_REAL_CURVE = 20.0
REAL_SHARE_OF_SLOPE = 0.75


def spot_rates(maturities: Floats, par_yields: Floats) -> Floats:
    """Spot rates at `MATURITIES`, compounded half-yearly, from a row of par yields for each day (NaN if not quoted).

    The par yield is held flat before the first quoted maturity, and the spot rate past the last.
    A day with too few quotes, or with quotes that no positive prices can match, has a row of NaN.
    """
    on_grid = (maturities >= MATURITIES[0]) & (maturities <= MATURITIES[-1])
    maturities, par_yields = maturities[on_grid], par_yields[:, on_grid]
    spot = np.full((len(par_yields), len(MATURITIES)), np.nan)
    patterns, pattern_of_day = np.unique(~np.isnan(par_yields), axis=0, return_inverse=True)
    for number, quoted in enumerate(patterns):
        if quoted.sum() >= FEWEST_QUOTES and maturities[quoted][-1] >= SHORTEST_CURVE:
            days = pattern_of_day == number
            spot[days] = _spot_rates(maturities[quoted], par_yields[days][:, quoted])
    return np.where(np.isnan(spot).any(axis=1, keepdims=True), np.nan, spot)


def quoted_range(maturities: Floats, par_yields: Floats) -> tuple[Floats, Floats]:
    """Each day's first and last quoted maturity, as columns."""
    quoted = ~np.isnan(par_yields)
    first = np.where(quoted, maturities, np.inf).min(axis=1, keepdims=True, initial=np.inf)
    return first, np.where(quoted, maturities, 0).max(axis=1, keepdims=True, initial=0)


def extend_real_curve(real: Floats, nominal: Floats, last_quoted: Floats) -> Floats:
    """Let a real curve that stops short of 20 years rise with the day's nominal curve, where there is one.

    Held flat from 10 years, the real curves since 2010 would overvalue an indexed pension by a tenth.
    """
    nominal_at_last = np.take_along_axis(nominal, np.searchsorted(MATURITIES[:-1], last_quoted), axis=1)
    rise = np.nan_to_num(REAL_SHARE_OF_SLOPE * (nominal - nominal_at_last))
    return real + np.where((last_quoted < SHORT_REAL_CURVE) & (last_quoted < MATURITIES), rise, 0)


def prices(spot: Floats) -> Floats:
    """The price of 1 due at each of `MATURITIES`."""
    return (1 + spot / 2) ** (-2 * MATURITIES)


def par_yield(spot: Floats, maturity: float) -> Floats:
    """The coupon at which a bond of this maturity is worth its face value: the bootstrap, run backwards."""
    due = prices(spot)[:, maturity >= MATURITIES]
    return 2 * (1 - due[:, -1]) / due.sum(axis=1)


def municipal_proxy(par_20: Floats) -> Floats:
    """The Bond Buyer 20-year municipal index, by least squares on the 20-year Treasury yield, 1993 to 2016."""
    return 0.0249 + 0.473 * par_20


def _spot_rates(maturities: Floats, par_yields: Floats) -> Floats:
    reached = MATURITIES[maturities[-1] >= MATURITIES]
    coupons = monotone_cubic(maturities, par_yields, np.maximum(reached, maturities[0])) / 2
    price = _bootstrap(coupons)
    spot = 2 * (np.where(price > 0, price, np.nan) ** (-0.5 / reached) - 1)
    return np.pad(spot, ((0, 0), (0, len(MATURITIES) - len(reached))), mode="edge")


def _bootstrap(coupons: Floats) -> Floats:
    """Each par bond is worth 1, so its last payment is worth what its earlier coupons leave."""
    price, annuity = np.empty_like(coupons), np.zeros(len(coupons))
    for step, coupon in enumerate(coupons.T):
        price[:, step] = (1 - coupon * annuity) / (1 + coupon)
        annuity += price[:, step]
    return price
