"""A plan's members, described by five figures, and their liability on any cost method at any flat rate."""

from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from models.calibrated import lives, workforce
from models.calibrated.workforce import Terms
from models.panel import Floats, Panel


class Population:
    """A row for each plan-year.

    `retiree_age` is the mean age of former members, weighted by pension, and `career` the usual years from entry to
    retirement. `hiring_growth` is high for a young plan and negative for a closed one. `drift` is the yearly growth of
    pensions beyond the stated COLA: longer lives or further increases, or if negative, lump sums.
    """

    def __init__(
        self, retiree_age: Floats, retirement_age: Floats, career: Floats, hiring_growth: Floats, drift: Floats
    ) -> None:
        self.retirement_age, self.career, self.hiring_growth = retirement_age, career, hiring_growth
        self.hires = workforce.hires(career, hiring_growth)
        growth = np.exp(drift[:, None] * lives.YEARS_RETIRED)
        self.in_payment = lives.pensions_in_payment(retiree_age) * growth
        """Payments to former members at `TIMES`, before the COLA and to any scale."""
        self.pension = lives.pension(retirement_age) * growth
        """Payments on a new pension of 1 in each year of retirement, before the COLA."""

    def average_age_and_service(self) -> tuple[Floats, Floats]:
        heads = self.hires * Terms(workforce.STAYING, workforce.HEADS_PER_DOLLAR)
        by_career = np.cumsum(heads.service, axis=1) * heads.career
        count = by_career.sum(axis=1)
        service = Terms(heads.service * workforce.SERVICE, heads.career).total() / count
        career = np.vecdot(by_career, workforce.CAREERS) / count
        return self.retirement_age - career + service, service


@dataclass(frozen=True)
class Basis:
    """A flat rate and a cost method, worked into all that does not depend on the population."""

    discount: Floats
    """Net of the COLA, at `TIMES`."""
    annuity_discount: Floats
    """Net of the COLA, for each year of retirement."""
    earned: Terms
    yearly: Terms

    @classmethod
    def of(cls, panel: Panel, rate: Floats, cost_method: NDArray[Any] | str) -> Self:
        raises, net = panel["salary_growth"], (1 + panel["cola_rate"]) / (1 + rate)
        pensions = workforce.final_pensions(raises, panel["wage_growth"]) * workforce.discount_to_today(rate)
        earned, yearly = workforce.shares(cost_method, rate, raises)
        discount = workforce.powers(net, lives.YEARS_RETIRED)
        return cls(discount * np.sqrt(net)[:, None], discount, pensions * earned, pensions * yearly)

    def retired_liability(self, population: Population) -> Floats:
        return np.vecdot(population.in_payment, self.discount)

    def active_liability(self, population: Population) -> Floats:
        return (population.hires * self.earned).total() * np.vecdot(population.pension, self.annuity_discount)

    def normal_cost(self, population: Population) -> Floats:
        return (population.hires * self.yearly).total() * np.vecdot(population.pension, self.annuity_discount)


@dataclass(frozen=True)
class Membership:
    """A population scaled so that, on the plan's own basis, each group owes its share of a liability of 1."""

    population: Population
    retired_scale: Floats
    active_scale: Floats

    @classmethod
    def of(cls, population: Population, own: Basis, active_share: Floats) -> Self:
        retired, active = own.retired_liability(population), own.active_liability(population)
        return cls(population, (1 - active_share) / retired, active_share / active)

    def liability(self, basis: Basis) -> Floats:
        retired, active = basis.retired_liability(self.population), basis.active_liability(self.population)
        return self.retired_scale * retired + self.active_scale * active

    def first_payments(self, retiring: Floats) -> Floats:
        """In the first year ahead, given the ABO pension of a member about to end each length of career."""
        hires = self.population.hires
        new = np.vecdot(hires.service * hires.career, retiring) * self.population.pension[:, 0]
        return self.retired_scale * self.population.in_payment[:, 0] + self.active_scale * new

    def normal_cost(self, basis: Basis) -> Floats:
        return self.active_scale * basis.normal_cost(self.population)
