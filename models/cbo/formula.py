"""What the plan's terms give for an amount of service: the pension, its vesting and when it may start."""

from collections.abc import Sequence

import numpy as np

from models.cbo.provisions import OLDEST_START, Condition, Pension, Schedule, by_year
from models.mortality import AGES
from models.panel import Floats


def earned_share(pension: Pension, service: Floats) -> Floats:
    """The pension that the formula gives, as a share of final average pay."""
    return np.minimum(_summed(pension.multiplier, service), pension.maximum or np.inf)


def straight_line_share(pension: Pension, service: Floats, service_at_exit: Floats) -> Floats:
    """The share that FAS 87 attributes to `service`: a back-loaded formula is spread evenly over the career."""
    spread = earned_share(pension, service_at_exit) * part_served(service, service_at_exit)
    return np.maximum(earned_share(pension, service), spread)


def part_served(service: Floats, service_at_exit: Floats) -> Floats:
    return service / np.maximum(service_at_exit, 1e-9)


def vested_share(pension: Pension, service: Floats) -> Floats:
    if isinstance(pension.vesting, dict):
        return by_year(pension.vesting)[np.minimum(service, AGES[-1]).astype(np.intp)]
    return (service >= pension.vesting).astype(float)


def first_vested_service(pension: Pension) -> float:
    if isinstance(pension.vesting, dict):
        return min((service for service, share in pension.vesting.items() if share), default=0)
    return pension.vesting


def normal_age(pension: Pension, service: Floats) -> Floats:
    """The first whole age at which this service, and no more, gives an unreduced pension."""
    return _first_age(pension.normal_retirement, service)


def earliest_age(pension: Pension, service: Floats) -> Floats:
    return _first_age([*pension.normal_retirement, *pension.early_retirement], service)


def early_factor(pension: Pension, years_early: Floats) -> Floats:
    """What is left of a pension that starts this many years before the normal age."""
    return np.maximum(1 - _summed(pension.early_reduction, years_early), 0)


def _first_age(conditions: Sequence[Condition], service: Floats) -> Floats:
    first = np.full(np.shape(service), float(OLDEST_START))
    for condition in conditions:
        age = np.maximum(condition.age, np.ceil(condition.points - service)) if condition.points else condition.age
        first = np.where(service >= condition.service, np.minimum(first, age), first)
    return first


def _summed(schedule: Schedule, years: Floats) -> Floats:
    """The total of a yearly schedule over the first `years`."""
    yearly = by_year(schedule)
    steps = np.diff(yearly, prepend=0)
    return sum((steps[at] * np.maximum(years - at, 0) for at in np.flatnonzero(steps)), np.zeros(np.shape(years)))
