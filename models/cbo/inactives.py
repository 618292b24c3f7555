"""Payments to those who have left work, which all four measures count alike (rule 1 of the paper)."""

import numpy as np

from models.cbo.basis import YEARS_AHEAD
from models.cbo.census import Census
from models.cbo.cohort import Cohort
from models.cbo.formula import first_vested_service, normal_age
from models.cbo.payments import SINGLE_SUMS, Payments
from models.cbo.provisions import OLDEST_START
from models.cbo.settlement import former_members


def deferred(cohort: Cohort, members: Census) -> Payments:
    """Without a starting age, a pension starts at the normal age for the member's service, or for the least vested."""
    pension = cohort.plan.pension
    usual_age = normal_age(pension, np.fmax(members.service, first_vested_service(pension)))
    start_age = np.maximum(np.where(np.isnan(members.start_age), usual_age, np.round(members.start_age)), cohort.age)
    leaving = np.zeros((len(members), max(OLDEST_START - cohort.age, 0) + 1))
    leaving[:, 0] = 1
    balance, benefit = np.nan_to_num(members.balance), members.benefit[:, None]
    starts = np.maximum(start_age[:, None], cohort.age + np.arange(leaving.shape[1]))
    payments = former_members(cohort, leaving, np.zeros_like(leaving), starts, benefit, benefit, balance[:, None])
    return payments.at_least(balance, cohort.basis.discount)


def in_payment(cohort: Cohort, members: Census, *, disabled: bool) -> Payments:
    """A life pension, with any years still guaranteed and any share that passes to a beneficiary."""
    paid = np.where(members.certain_years[:, None] >= YEARS_AHEAD - 0.5, 1, cohort.survival(disabled=disabled)[0])
    ages = np.where(np.isnan(members.beneficiary_age), cohort.age, np.floor(members.beneficiary_age + 0.5))
    distinct, which = np.unique(ages.astype(int), return_inverse=True)
    beneficiary = np.array([cohort.beneficiary_survival(age)[0] for age in distinct])[which]
    paid = paid + members.survivor_share[:, None] * (1 - paid) * beneficiary
    return Payments([(members.benefit[:, None] * paid * cohort.growth[0], SINGLE_SUMS)])
