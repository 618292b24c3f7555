"""A plan's terms and the actuary's assumptions, named as the keys of a provisions file."""

from datetime import date
from typing import Annotated, Literal

import numpy as np
from msgspec import Meta, Struct

from models.mortality import AGES
from models.panel import Floats

OLDEST_START = 85
"""By this age everyone has left work and every pension has begun."""

Share = Annotated[float, Meta(ge=0, le=1)]
Rate = Annotated[float, Meta(ge=0, le=0.2)]
Multiplier = Annotated[float, Meta(ge=0, le=0.1)]
Years = Annotated[float, Meta(ge=0, le=60)]
Step = Annotated[int, Meta(ge=0, le=120)]

Schedule = float | dict[int, float]
"""One value for all, or steps: each value holds from its key up to the next key, and 0 holds before the first."""


def by_year(schedule: Schedule) -> Floats:
    """A schedule's value at each whole age, or year of service, from 0 to 120."""
    values = np.zeros(len(AGES))
    for start, value in sorted(schedule.items()) if isinstance(schedule, dict) else [(0, schedule)]:
        values[start:] = value
    return values


class _Section(Struct, frozen=True, forbid_unknown_fields=True, kw_only=True):
    pass


class Condition(_Section, frozen=True):
    """Met by a member who has the age, the service, and as many `points` of age plus service."""

    age: Annotated[int, Meta(ge=0, le=OLDEST_START)] = 0
    service: Years = 0
    points: Step = 0


class Pension(_Section, frozen=True):
    multiplier: Multiplier | dict[Step, Multiplier]
    normal_retirement: Annotated[list[Condition], Meta(min_length=1)]
    vesting: Years | dict[Step, Share] = 0
    early_retirement: list[Condition] = []
    early_reduction: Rate | dict[Step, Rate] = 0
    final_average_years: Annotated[int, Meta(ge=1, le=10)] = 1
    maximum: Annotated[float, Meta(ge=0.01, le=2)] | None = None
    survivor_share: Share = 0
    deferred_survivor_share: Share = 0


class Refund(_Section, frozen=True):
    contribution_rate: Annotated[float, Meta(ge=0, le=0.5)]
    interest: Rate = 0


class Cover(_Section, frozen=True):
    """A pension of the greater of `accrued_share` of the accrued one and `minimum` of pay, and `lump_sum` times pay."""

    service: Years = 0
    accrued_share: Share = 1
    minimum: Share = 0
    lump_sum: Annotated[float, Meta(ge=0, le=10)] = 0


class Covers(_Section, frozen=True):
    nonduty: Cover | None = None
    duty: Cover | None = None


class Cola(_Section, frozen=True):
    type: Literal["none", "fixed", "cpi"]
    rate: Rate | None = None
    cap: Rate | None = None
    compound: bool = True


class Rates(_Section, frozen=True):
    """Yearly rates. Where both schedules give one, the greater holds."""

    by_age: Share | dict[Step, Share] = 0
    by_service: Share | dict[Step, Share] = 0

    def at(self, ages: np.ndarray, service: Floats) -> Floats:
        whole_years = np.clip(service, 0, AGES[-1]).astype(np.intp)
        return np.maximum(by_year(self.by_age)[np.clip(ages, 0, AGES[-1])], by_year(self.by_service)[whole_years])


class Tables(_Section, frozen=True):
    """Numbers of tables at mort.soa.org."""

    male: int
    female: int


class Assumptions(_Section, frozen=True):
    mortality: Tables
    retirement: Rates
    raises: Rates
    termination: Rates = Rates()
    disability: Rates = Rates()
    employee_mortality: Tables | None = None
    disabled_mortality: Tables | None = None
    improvement: Tables | None = None
    improvement_years: Years = 0
    duty_disability_share: Share = 0
    duty_death_share: Share = 0
    male_share: Share = 0.5
    married_share: Share = 1
    deferred_start: Literal["earliest", "normal"] = "earliest"
    attribution: Literal["straight_line", "formula"] = "straight_line"
    discount_rate: Rate | None = None
    inflation: Rate | None = None


class Provisions(_Section, frozen=True):
    pension: Pension
    assumptions: Assumptions
    refund: Refund | None = None
    disability: Covers = Covers()
    death: Covers = Covers()
    cola: Cola = Cola(type="none")
    name: str = ""
    valuation_date: date | None = None
