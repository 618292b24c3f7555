"""How a liability's market value moves with the Treasury curve."""

import numpy as np

from models.flows import TIMES
from models.panel import Floats

KEY_MATURITIES = np.array([2, 5, 10, 20, 30])


def key_rate_durations(payments: Floats, discount: Floats) -> Floats:
    """The share of value lost for a rise in the spot rate at each key maturity, fading to nothing at its neighbours.

    They add up to the modified duration.
    """
    tents = np.stack([np.interp(TIMES, KEY_MATURITIES, unit) for unit in np.eye(len(KEY_MATURITIES))], axis=1)
    worth = payments * discount
    return (worth * TIMES * discount ** (1 / TIMES)) @ tents / worth.sum(axis=1, keepdims=True)


def yearly_return(opening_payments: Floats, opening: Floats, closing_payments: Floats, closing: Floats) -> Floats:
    """The return on holding a stream for a year, its first year's payments included.

    `opening` and `closing` are discount factors at `TIMES`. The two sets of payments differ only where the market's
    price of a CPI COLA moved. The last axis is time, and the others are broadcast.
    """
    a_year_on = np.concatenate([1 / opening[..., :1], closing[..., :-1]], axis=-1)
    later, now = (
        np.einsum("...t,...t", *pair) for pair in ((closing_payments, a_year_on), (opening_payments, opening))
    )
    return np.asarray(later / now - 1)
