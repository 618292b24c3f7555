"""Survival and annuities for members of one sex and age."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from models.cbo.basis import YEARS_AHEAD, Basis
from models.cbo.provisions import Provisions, Tables
from models.mortality import AGES, death_rates, improvement_rates
from models.panel import Floats

_NEVER_ZERO = 1e-200


@dataclass(frozen=True)
class Cohort:
    """Dates count whole years from the valuation. A member's beneficiary is of the other sex."""

    plan: Provisions
    basis: Basis
    male: float
    """The share of men, by which the two sexes' death rates are blended."""
    age: int

    def next_year(self) -> "Cohort":
        return Cohort(self.plan, self.basis.next_year(), self.male, self.age + 1)

    @cached_property
    def alive_before_pension(self) -> Floats:
        """The chance of being alive at each date, for one who draws no pension yet."""
        assumed = self.plan.assumptions
        return self._alive(assumed.employee_mortality or assumed.mortality, self.male, self.age)

    @cached_property
    def pension(self) -> Floats:
        """Expected payments in each of `YEARS_AHEAD` (columns) of a pension of 1 that starts at each date (rows)."""
        return self._with_survivor(self.survival(disabled=False))

    @cached_property
    def disability_pension(self) -> Floats:
        return self._with_survivor(self.survival(disabled=True))

    @cached_property
    def survivor_pension(self) -> Floats:
        return self.beneficiary_survival(self.age) * self.growth

    @cached_property
    def growth(self) -> Floats:
        """A pension's size in each year, by its starting date. It first rises a year after it starts."""
        rises = np.concatenate([[0], self.basis.increases[: len(YEARS_AHEAD) - 1]])
        if self.plan.cola.compound:
            index = np.cumprod(1 + rises)
            size = np.roll(index, 1) / index[:, None]
        else:
            total = np.cumsum(rises)
            size = 1 + np.roll(total, 1) - total[:, None]
        return np.triu(size, 1)

    def survival(self, *, disabled: bool) -> Floats:
        """The chance that a pensioner alive at each date (rows) is alive in the middle of each later year."""
        assumed = self.plan.assumptions
        tables = assumed.disabled_mortality if disabled and assumed.disabled_mortality else assumed.mortality
        return _to_mid_year(self._alive(tables, self.male, self.age))

    def beneficiary_survival(self, age: int) -> Floats:
        return _to_mid_year(self._alive(self.plan.assumptions.mortality, 1 - self.male, age))

    def _with_survivor(self, alive: Floats) -> Floats:
        share = self.plan.pension.survivor_share * self.plan.assumptions.married_share
        return alive * self.growth + share * (1 - alive) * self.survivor_pension

    def _alive(self, tables: Tables, male: float, age: int) -> Floats:
        ages = np.minimum(age + YEARS_AHEAD[:-1], AGES[-1])
        men, women = death_rates(tables.male)[ages], death_rates(tables.female)[ages]
        if scale := self.plan.assumptions.improvement:
            years = self.plan.assumptions.improvement_years + self.basis.years_on + YEARS_AHEAD[:-1]
            men = men * (1 - improvement_rates(scale.male)[ages]) ** years
            women = women * (1 - improvement_rates(scale.female)[ages]) ** years
        dying = np.where(ages == AGES[-1], 1, male * men + (1 - male) * women)
        return np.maximum(np.concatenate([[1], np.cumprod(1 - dying)]), _NEVER_ZERO)


def _to_mid_year(alive: Floats) -> Floats:
    living = np.where(alive > _NEVER_ZERO, alive, 0)
    return np.triu((np.roll(living, 1) + living) / 2 / alive[:, None], 1)
