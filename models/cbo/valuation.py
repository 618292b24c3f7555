"""A whole census valued, a batch of like members at a time, so that memory does not grow with the years projected."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from models.cbo.actives import MEASURES, Actives
from models.cbo.basis import TIMES, YEARS_AHEAD, Basis
from models.cbo.census import Census, Status
from models.cbo.cohort import Cohort
from models.cbo.inactives import deferred, in_payment
from models.cbo.payments import Payments
from models.cbo.projection import last_working_age, past_contributions, project_pay
from models.cbo.provisions import Provisions
from models.panel import Floats

BATCH = 1000
"""Small enough for a batch's arrays to stay in the processor's cache."""


@dataclass(frozen=True)
class Valuation:
    """A column for each census row, all of its `count` members together; where there are rows, they are `MEASURES`."""

    obligation: Floats
    normal_cost: Floats
    term_cost: Floats
    payroll: Floats
    """Pay in the coming year."""
    cash_flows: Floats
    """Of the whole census, with a column for each of `YEARS_AHEAD`."""


def value_census(census: Census, plan: Provisions, basis: Basis) -> Valuation:
    obligation, normal_cost = np.zeros((2, len(MEASURES), len(census)))
    term_cost, payroll = np.zeros((2, len(census)))
    cash_flows = np.zeros((len(MEASURES), len(YEARS_AHEAD)))
    for rows, actives, measures in _batches(census, plan, basis):
        obligation[:, rows] = [payments.value(basis.discount) for payments in measures]
        cash_flows += [payments.total(census.count[rows]) for payments in measures]
        if actives:
            normal_cost[:, rows], term_cost[rows] = actives.costs(obligation[:, rows])
            payroll[rows] = actives.coming_payroll()
    count = census.count
    return Valuation(obligation * count, normal_cost * count, term_cost * count, payroll * count, cash_flows)


def member_cash_flows(census: Census, plan: Provisions, basis: Basis) -> Floats:
    """Payments by census row, year ahead and measure. That is 4 kB a row, so pass a large census in slices."""
    flows = np.zeros((len(census), len(YEARS_AHEAD), len(MEASURES)))
    for rows, _, measures in _batches(census, plan, basis):
        flows[rows] = np.stack([payments.by_member() for payments in measures], axis=-1)
    return flows * census.count[:, None, None]


def career(plan: Provisions, entry_age: int, starting_pay: float) -> Census:
    """One member at each anniversary of a career, until retirement is certain."""
    service = np.arange(max(last_working_age(plan) - entry_age, 0) + 1)
    certain = np.flatnonzero(plan.assumptions.retirement.at(entry_age + service, service.astype(float)) == 1)
    service = service[: certain.min(initial=service[-1]) + 1]
    pay = project_pay(plan, entry_age, np.zeros(1), np.array([starting_pay]), service)[0]
    return Census.of(age=entry_age + service, service=service, pay=pay)


def single_rate(cash_flows: Floats, value: float) -> float:
    """The flat yearly rate at which the payments have this value; NaN if all are due at once."""
    if not cash_flows[1:].any():
        return np.nan
    force = 0.0
    for _ in range(30):
        worth = cash_flows * np.exp(-force * TIMES)
        force += np.log(worth.sum() / value) * worth.sum() / (worth @ TIMES)
    return float(np.expm1(force))


def _batches(
    census: Census, plan: Provisions, basis: Basis
) -> Iterator[tuple[np.ndarray, Actives | None, list[Payments]]]:
    """Rows that share a status, a sex and an age at the nearest birthday, with the payments behind each measure."""
    keys = np.stack([census.status, np.nan_to_num(census.male, nan=plan.assumptions.male_share), census.age + 0.5])
    keys[2] = np.floor(keys[2])
    order = np.lexsort(keys)
    changes = np.flatnonzero(np.diff(keys[:, order]).any(axis=0)) + 1
    for alike in np.split(order, changes) if len(order) else []:
        status, male, age = keys[:, alike[0]]
        cohort = Cohort(plan, basis, male, int(age))
        for rows in np.split(alike, range(BATCH, len(alike), BATCH)):
            members = census.take(rows)
            if status == Status.ACTIVE:
                actives = Actives(cohort, members.service, members.pay, _balance(cohort, members))
                yield rows, actives, actives.obligations()
            elif status == Status.DEFERRED:
                yield rows, None, [deferred(cohort, members)] * len(MEASURES)
            else:
                yield rows, None, [in_payment(cohort, members, disabled=status == Status.DISABLED)] * len(MEASURES)


def _balance(cohort: Cohort, members: Census) -> Floats:
    if not np.isnan(members.balance).any():
        return members.balance
    estimate = past_contributions(cohort.plan, cohort.age, members.service, members.pay)
    return np.where(np.isnan(members.balance), estimate, members.balance)
