"""Stand-in members for the published methods: who is active, and how long a pension is paid."""

from dataclasses import dataclass

import numpy as np

from models.mortality import death_rates
from models.panel import Floats, Panel

RP_2000_MALE = 987
ACTIVE_AGES = np.arange(22.5, 70, 2.5)
AGE_DEVIATION = 11.0
FIRST_HIRING_AGE = 20.0
USUAL_AGE = 45.0
USUAL_SERVICE = 11.0
YEARLY_TURNOVER = 0.05


@dataclass(frozen=True)
class Actives:
    """A row for each plan-year, a column for each of `ACTIVE_AGES`."""

    share: Floats
    service: Floats
    years_to_retirement: Floats

    @property
    def chance_of_staying(self) -> Floats:
        """Until retirement."""
        return (1 - YEARLY_TURNOVER) ** self.years_to_retirement


def active_members(panel: Panel) -> Actives:
    """Ages in a bell curve about the plan's average, with service rising in step with age."""
    age = np.nan_to_num(panel["active_avg_age"], nan=USUAL_AGE)[:, None]
    service = np.nan_to_num(panel["active_avg_service"], nan=USUAL_SERVICE)[:, None]
    share = bell(ACTIVE_AGES, age, AGE_DEVIATION)
    share /= share.sum(axis=1, keepdims=True)
    longest_service = ACTIVE_AGES - FIRST_HIRING_AGE
    return Actives(
        share=share,
        # A brand-new plan still needs some service to weigh its members by.
        service=np.maximum(service, 0.5) * longest_service / (share @ longest_service)[:, None],
        years_to_retirement=np.maximum(panel["retirement_age"][:, None] - ACTIVE_AGES, 0),
    )


def bell(points: Floats, mean: Floats | float, deviation: float) -> Floats:
    return np.exp(-0.5 * ((points - mean) / deviation) ** 2)


def survival(age: Floats | float, later_age: Floats) -> Floats:
    """The chance of living from one age to the other, on the RP-2000 table for healthy men."""
    alive = np.append(1, np.cumprod(1 - death_rates(RP_2000_MALE)))
    ages = np.arange(len(alive))
    return np.interp(later_age, ages, alive) / np.interp(age, ages, alive)
