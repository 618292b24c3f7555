"""Active members' future: their pay, and the chance that they leave at each date for each cause."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from models.cbo.cohort import Cohort
from models.cbo.formula import earliest_age, first_vested_service, normal_age
from models.cbo.provisions import OLDEST_START, Provisions, by_year
from models.panel import Floats


@dataclass(frozen=True)
class Exits:
    """A row for each member and a column for each date. All but `retiring` happen in the year up to the date."""

    retiring: Floats
    quitting: Floats
    disabled: Floats
    dying: Floats

    def coming_year(self) -> Self:
        """Only those who retire now or leave within the year."""
        dates = np.arange(self.retiring.shape[1])
        others = (cause * (dates == 1) for cause in (self.quitting, self.disabled, self.dying))
        return type(self)(self.retiring * (dates == 0), *others)

    def staying_a_year(self) -> Floats:
        return 1 - self.retiring[:, 0] - (self.quitting[:, 1] + self.disabled[:, 1] + self.dying[:, 1])


def last_working_age(plan: Provisions) -> int:
    certain = np.flatnonzero(by_year(plan.assumptions.retirement.by_age) == 1)
    return int(certain.min(initial=OLDEST_START))


def dates_ahead(cohort: Cohort) -> np.ndarray:
    """Dates enough for everyone to have left and for every vested pension to have begun."""
    pension = cohort.plan.pension
    last_age = max(last_working_age(cohort.plan), int(normal_age(pension, np.array(first_vested_service(pension)))))
    return np.arange(max(last_age - cohort.age, 1) + 1)


def project_exits(cohort: Cohort, service: Floats) -> Exits:
    """`service` is by member and date. Those who may retire do so at the retirement rates, and never quit."""
    assumed, dates = cohort.plan.assumptions, np.arange(service.shape[1])
    ages = cohort.age + dates
    may_retire = ages >= earliest_age(cohort.plan.pension, service)
    retire = np.where(ages >= last_working_age(cohort.plan), 1, assumed.retirement.at(ages, service) * may_retire)
    die = 1 - cohort.alive_before_pension[dates + 1] / cohort.alive_before_pension[dates]
    disable = (1 - die) * assumed.disability.at(ages, service)
    leave = (1 - die - disable) * assumed.termination.at(ages, service) * ~may_retire
    active = a_year_later(np.cumprod((1 - retire) * (1 - die - disable - leave), axis=1), first=1)
    working = active * (1 - retire)
    return Exits(active * retire, *(a_year_later(working * rate) for rate in (leave, disable, die)))


def a_year_later(by_date: np.ndarray, first: float = 0) -> Floats:
    return np.column_stack([np.full(len(by_date), first), by_date[:, :-1]])


def project_pay(plan: Provisions, age: int, service: Floats, pay: Floats, dates: np.ndarray) -> Floats:
    """Pay in the year up to each of a run of `dates` that holds 0. Past pay is found by undoing the assumed raises."""
    raises = plan.assumptions.raises.at(age + dates, service[:, None] + dates)
    index = a_year_later(np.cumprod(1 + raises, axis=1), first=1)
    return index * (pay / index[:, -dates[0]])[:, None]


def final_average_pay(plan: Provisions, age: int, service: Floats, pay: Floats, dates: np.ndarray) -> Floats:
    """At each date, the mean pay of the last years worked."""
    span = plan.pension.final_average_years
    longer = np.arange(1 - span, len(dates))
    worked = (service[:, None] + longer > 0) | (longer > 0) | (longer == 0) & (service[:, None] == 0)
    paid = project_pay(plan, age, service, pay, longer) * worked
    pay_sum, years = (sum(part[:, at : at + len(dates)] for at in range(span)) for part in (paid, worked))
    return np.asarray(pay_sum / years)


def past_contributions(plan: Provisions, age: int, service: Floats, pay: Floats) -> Floats:
    """The balance that a member would hold who had the assumed raises and paid in at the end of each year."""
    if plan.refund is None:
        return np.zeros(len(pay))
    dates = np.arange(-int(service.max(initial=0)), 1)
    paid = project_pay(plan, age, service, pay, dates) * np.clip(service[:, None] + dates, 0, 1)
    return plan.refund.contribution_rate * paid @ (1 + plan.refund.interest) ** -dates.astype(float)
