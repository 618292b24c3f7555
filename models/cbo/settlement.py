"""What members draw when they leave, given the rights that a measure counts as theirs."""

from dataclasses import dataclass

import numpy as np

from models.cbo.basis import TIMES
from models.cbo.cohort import Cohort
from models.cbo.formula import earliest_age, early_factor, normal_age, vested_share
from models.cbo.payments import SINGLE_SUMS, Payments
from models.cbo.projection import Exits, a_year_later
from models.cbo.provisions import Covers
from models.panel import Floats


@dataclass(frozen=True)
class Rights:
    """By member and date of leaving; one column stands for all dates."""

    service: Floats
    """Service that counts for vesting and eligibility."""
    pension: Floats
    balance: Floats
    """Contributions to be refunded, in today's terms: interest is still to be added."""
    insured_pay: Floats | None = None
    """Pay on which disability and death benefits are counted, or None where they are not."""


def settle(cohort: Cohort, exits: Exits, rights: Rights) -> Payments:
    """One who is disabled without cover is treated as having quit, and one who dies without it as a former member."""
    plan, assumed = cohort.plan, cohort.plan.assumptions
    leaving, dying, streams = exits.retiring + exits.quitting + exits.disabled, exits.dying, []
    if (pay := rights.insured_pay) is not None:
        disabled, pension, lump_sum = _insured(plan.disability, assumed.duty_disability_share, rights, pay)
        streams += [(exits.disabled * pension, cohort.disability_pension), (exits.disabled * lump_sum, SINGLE_SUMS)]
        leaving = leaving - exits.disabled * disabled
        dead, pension, lump_sum = _insured(plan.death, assumed.duty_death_share, rights, pay)
        widowed = exits.dying * assumed.married_share
        streams += [(widowed * pension, cohort.survivor_pension), (exits.dying * lump_sum, SINGLE_SUMS)]
        dying = dying - widowed * dead

    ages = cohort.age + np.arange(leaving.shape[1])
    normal, earliest = normal_age(plan.pension, rights.service), earliest_age(plan.pension, rights.service)
    deferred_to = earliest if assumed.deferred_start == "earliest" else normal
    start_age = np.where(ages >= earliest, ages, deferred_to)
    vested = rights.pension * vested_share(plan.pension, rights.service)
    reduced = vested * early_factor(plan.pension, normal - start_age)
    former = former_members(cohort, leaving, dying, start_age, reduced, vested, rights.balance)
    return Payments([*streams, *former.streams])


def former_members(
    cohort: Cohort, leaving: Floats, dying: Floats, start_age: Floats, pension: Floats, vested: Floats, balance: Floats
) -> Payments:
    """A leaver takes the pension or the refund, whichever is worth more. A death before the pension starts leaves a
    survivor's share of the `vested` pension if the plan has one, else the refund."""
    plan, discount, dates = cohort.plan, cohort.basis.discount, np.arange(leaving.shape[1])
    alive = cohort.alive_before_pension[dates]
    start = np.broadcast_to(np.minimum(start_age - cohort.age, dates[-1]).astype(np.intp), leaving.shape)
    refund = balance * (1 + (plan.refund.interest if plan.refund else 0)) ** TIMES[dates]
    annuity = alive * (cohort.pension[dates] @ discount)
    waits = pension * annuity[start] / alive > refund * discount[dates]
    waiting = leaving * waits / alive

    def deaths_while_waiting(weight: Floats) -> Floats:
        in_waiting = np.cumsum(weight - _moved(weight, start), axis=1)
        return a_year_later(in_waiting * (alive - cohort.alive_before_pension[dates + 1]))

    streams = [(_moved(waiting * pension, start) * alive, cohort.pension)]
    refunded = dying + deaths_while_waiting(waiting)
    if share := plan.pension.deferred_survivor_share:
        married = plan.assumptions.married_share
        left = dying * vested + deaths_while_waiting(waiting * vested)
        streams.append((share * married * left, cohort.survivor_pension))
        refunded = refunded - married * (refunded - dying * (vested == 0))
    return Payments([*streams, ((refunded + leaving * ~waits) * refund, SINGLE_SUMS)])


def _insured(covers: Covers, duty_share: float, rights: Rights, pay: Floats) -> tuple[Floats, Floats, Floats]:
    """For each disability or death: the chance that it brings a pension, and the expected pension and lump sum."""
    chance = pension = lump_sum = np.zeros((1, 1))
    on_duty = duty_share * (rights.service >= covers.duty.service) if covers.duty else np.zeros((1, 1))
    off_duty = (1 - on_duty) * (rights.service >= covers.nonduty.service) if covers.nonduty else np.zeros((1, 1))
    for cover, covered in ((covers.duty, on_duty), (covers.nonduty, off_duty)):
        if cover:
            chance = chance + covered * bool(cover.accrued_share or cover.minimum)
            pension = pension + covered * np.maximum(cover.accrued_share * rights.pension, cover.minimum * pay)
            lump_sum = lump_sum + covered * cover.lump_sum * pay
    return chance, pension, lump_sum


def _moved(amounts: Floats, to_date: np.ndarray) -> Floats:
    """Each member's amounts, added up by the date to which each is moved."""
    members, dates = amounts.shape
    cells = to_date + dates * np.arange(members)[:, None]
    return np.bincount(cells.ravel(), amounts.ravel(), amounts.size).reshape(amounts.shape).astype(float, copy=False)
