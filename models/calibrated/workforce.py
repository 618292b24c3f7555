"""Active members by service so far and by length of career, and what each cost method says they have earned.

Every quantity for a member is a term in service times a term in career length. A sum over all members therefore needs
only a running total, which is what makes fitting thousands of plan-years quick.
"""

from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from models.panel import Floats

CAREERS = np.arange(1.0, 46.0)
"""Years from entry to retirement."""
SERVICE = CAREERS - 0.5
WAITS = CAREERS - 0.5
"""Years from today to retirement."""
USUAL_CAREER, CAREER_SPREAD = 27.0, 8.0
USUAL_HIRING_GROWTH = 0.01
HEADS_PER_DOLLAR = np.exp(-0.05 * CAREERS)
"""Short careers bring low pay and small pensions, so they count for more in a plan's averages than in its costs."""


def _staying(service: Floats) -> Floats:
    """Members left of those hired, net of what leavers keep: 6.5% go in the first year, falling to 0.5% a year."""
    return np.exp(-0.005 * service - 0.3 * (1 - np.exp(-service / 5)))


STAYING = _staying(SERVICE)
RETIRING = _staying(CAREERS)


@dataclass(frozen=True)
class Terms:
    """A quantity for the member with each of `SERVICE` and each of `CAREERS`, as the product of the two arrays."""

    service: Floats
    career: Floats

    def __mul__(self, other: Self) -> Self:
        return type(self)(self.service * other.service, self.career * other.career)

    def total(self) -> Floats:
        """The sum over all members, whose service is less than their career."""
        return np.vecdot(np.cumsum(self.service, axis=-1), self.career)

    def by_wait(self) -> Floats:
        """The sums over members who retire in the middle of the first year ahead, the second, and so on."""
        padded = np.concatenate([self.career, np.zeros_like(self.career)], axis=-1)
        shifted = np.lib.stride_tricks.sliding_window_view(padded, len(CAREERS), axis=-1)[..., : len(CAREERS), :]
        return np.einsum("...s,...ns->...n", self.service, shifted)


def powers(base: Floats, exponents: Floats) -> Floats:
    """A row for each base and a column for each exponent; several times quicker than `**`."""
    return np.exp(np.log(base)[:, None] * exponents)


def hires(career: Floats, hiring_growth: Floats) -> Terms:
    """Members hired, with careers spread around `career`, by a plan whose intake has grown at a steady rate."""
    return Terms(
        np.exp(-hiring_growth[:, None] * SERVICE), np.exp(-0.5 * ((CAREERS - career[:, None]) / CAREER_SPREAD) ** 2)
    )


def final_pensions(salary_growth: Floats, wage_growth: Floats) -> Terms:
    """For each member hired, the expected pension on retiring, at one year's final pay for each year of service."""
    return Terms(powers(1 + wage_growth, -SERVICE), RETIRING * CAREERS * powers(1 + salary_growth, CAREERS))


def discount_to_today(rate: Floats) -> Terms:
    """From the day of retirement."""
    return Terms(powers(1 + rate, SERVICE), powers(1 + rate, -CAREERS))


def shares(cost_method: NDArray[Any] | str, rate: Floats, salary_growth: Floats) -> tuple[Terms, Terms]:
    """The share of the final pension that counts as earned, and the share that is this year's normal cost.

    Any method but the two unit credits is taken as entry age.
    """
    cost_method = np.broadcast_to(cost_method, len(rate))
    # Entry age spreads the cost over pay as discounted at entry, so its shares move with the rate. The others' do not.
    yearly = STAYING * powers((1 + salary_growth) / (1 + rate), SERVICE)
    yearly[cost_method == "projected_unit_credit"] = 1.0
    unit_credit = cost_method == "unit_credit"
    yearly[unit_credit] = np.diff(CAREERS * powers(1 + salary_growth[unit_credit], CAREERS), prepend=0.0, axis=1)
    credit = np.cumsum(yearly, axis=1)
    return Terms(credit - yearly / 2, 1 / credit), Terms(yearly, 1 / credit)
