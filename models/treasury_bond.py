"""The long Treasury bond that the studies hold as an alternative to a plan's own assets."""

import numpy as np

from models.panel import Floats


def long_treasury_return(opening_yield: Floats, closing_yield: Floats) -> Floats:
    """A year's return on a 30-year bond bought at par and sold with 29 years to run."""
    half_years = (1 + closing_yield[:, None] / 2) ** -np.arange(1, 59.0)
    price = opening_yield / 2 * half_years.sum(axis=1) + half_years[:, -1]
    return price - 1 + opening_yield * (1 + closing_yield / 4)
