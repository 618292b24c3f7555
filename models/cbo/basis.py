"""The economic side of a valuation: what a future dollar is worth, and how pensions rise."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from models.calibrated.cola import capped_increase
from models.cbo.provisions import Provisions
from models.market import discount_factors
from models.panel import Floats

YEARS_AHEAD = np.arange(122)
TIMES = np.maximum(YEARS_AHEAD - 0.5, 0)
"""Year 0 holds what members could take at once; each later year's payments fall at its middle."""

_HALF_YEARS = np.arange(2 * len(YEARS_AHEAD) + 1) / 2


@dataclass(frozen=True)
class Basis:
    prices: Floats
    """Of 1 due now and at each half-year ahead."""
    increases: Floats
    """The rise in pensions at the end of each year."""
    years_on: int = 0

    @classmethod
    def flat(cls, plan: Provisions, rate: float) -> Self:
        """A CPI COLA needs the plan's assumed inflation."""
        return cls((1 + rate) ** -_HALF_YEARS, _increases(plan, np.full(len(YEARS_AHEAD), np.nan)))

    @classmethod
    def on_curves(cls, plan: Provisions, nominal_spot: Floats, real_spot: Floats) -> Self:
        """A CPI COLA follows the assumed inflation where the plan gives one, else the curves' break-even inflation."""
        nominal, real = (discount_factors(spot, _HALF_YEARS) for spot in (nominal_spot, real_spot))
        price_level = (real / nominal)[::2]
        return cls(nominal, _increases(plan, price_level[1:] / price_level[:-1] - 1))

    @property
    def discount(self) -> Floats:
        """Prices of 1 due at each of `TIMES`."""
        return self.prices[(2 * TIMES).astype(np.intp)]

    def next_year(self) -> Self:
        """The basis a year from now, if forward rates come true."""
        return type(self)(self.prices[2:] / self.prices[2], self.increases[1:], self.years_on + 1)


def _increases(plan: Provisions, break_even: Floats) -> Floats:
    """Pensions never fall. On market inflation, a cap is priced as an option."""
    cola, level = plan.cola, np.ones(len(YEARS_AHEAD))
    if cola.type != "cpi":
        return level * (cola.rate or 0)
    if plan.assumptions.inflation is not None:
        return level * np.clip(plan.assumptions.inflation, 0, cola.cap)
    return np.maximum(break_even, 0) if cola.cap is None else capped_increase(break_even, level * cola.cap)
