"""The four measures for active members, and what a year's service adds to each."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from models.cbo.cohort import Cohort
from models.cbo.formula import earned_share, part_served, straight_line_share, vested_share
from models.cbo.payments import Payments
from models.cbo.projection import Exits, dates_ahead, final_average_pay, project_exits, project_pay
from models.cbo.settlement import Rights, settle
from models.panel import Floats

MEASURES = ("vbo", "abo", "pbo", "cbo")


@dataclass(frozen=True)
class Actives:
    """Members of one cohort. All measures share one set of exits, for which future service always counts."""

    cohort: Cohort
    service: Floats
    pay: Floats
    balance: Floats

    def obligations(self) -> list[Payments]:
        """The payments behind each of `MEASURES`.

        The CBO counts the formula's pension on today's pay, with vesting and early retirement judged on today's
        service, and no benefit for a disability or death that is yet to happen (rules 2 to 4 of the paper). The VBO
        differs only in its attribution. The ABO lets future service count for eligibility and adds those benefits,
        pro rata. The PBO adds future raises to the ABO.
        """
        plan, discount = self.cohort.plan, self.cohort.basis.discount
        served, balance, at_exit = self.service[:, None], self.balance[:, None], self._service_by_date
        share = earned_share(plan.pension, served)
        spread = share
        if plan.assumptions.attribution == "straight_line":
            spread = straight_line_share(plan.pension, served, at_exit)
        average, pro_rata = self._average_pay, part_served(served, at_exit)
        unvested = vested_share(plan.pension, self.service) == 0
        measures = (
            (Rights(served, spread * average[:, :1], balance), unvested),
            (Rights(at_exit, spread * average[:, :1], balance, pro_rata * self.pay[:, None]), False),
            (Rights(at_exit, spread * average, balance, pro_rata * self._pay_by_date), False),
            (Rights(served, share * average[:, :1], balance), unvested),
        )
        return [
            settle(self.cohort, self._exits, rights).at_least(self.balance, discount, exactly=only_refund)
            for rights, only_refund in measures
        ]

    def costs(self, obligations: Floats) -> tuple[Floats, Floats]:
        """Normal costs by measure and member, and the one-year term cost of disability and death that the CBO's holds.

        A normal cost is the value today of what the year's leavers really get and of next year's obligation to those
        who stay, less today's obligation (rule 5). It includes the members' own contributions.
        """
        later, discount = self._next_year(), self.cohort.basis.discount
        owed_later = np.array([payments.value(later.cohort.basis.discount) for payments in later.obligations()])
        to_stayers = self._exits.staying_a_year() * self.cohort.basis.prices[2] * owed_later

        pension = earned_share(self.cohort.plan.pension, self._service_by_date) * self._average_pay
        balance = np.where(self._dates == 0, self.balance[:, None], later.balance[:, None] / self._interest)
        rights, leavers = Rights(self._service_by_date, pension, balance, self._pay_by_date), self._exits.coming_year()
        to_leavers = settle(self.cohort, leavers, rights).value(discount)
        uninsured = settle(self.cohort, leavers, replace(rights, insured_pay=None)).value(discount)
        return to_leavers + to_stayers - obligations, to_leavers - uninsured

    def coming_payroll(self) -> Floats:
        return (1 - self._exits.retiring[:, 0]) * self._pay_by_date[:, 1]

    def _next_year(self) -> "Actives":
        refund, pay = self.cohort.plan.refund, self._pay_by_date[:, 1]
        balance = self.balance * self._interest + (refund.contribution_rate if refund else 0) * pay
        return Actives(self.cohort.next_year(), self.service + 1, pay, balance)

    @property
    def _interest(self) -> float:
        return 1 + (self.cohort.plan.refund.interest if self.cohort.plan.refund else 0)

    @cached_property
    def _dates(self) -> np.ndarray:
        return dates_ahead(self.cohort)

    @cached_property
    def _service_by_date(self) -> Floats:
        return self.service[:, None] + self._dates

    @cached_property
    def _exits(self) -> Exits:
        return project_exits(self.cohort, self._service_by_date)

    @cached_property
    def _pay_by_date(self) -> Floats:
        return project_pay(self.cohort.plan, self.cohort.age, self.service, self.pay, self._dates)

    @cached_property
    def _average_pay(self) -> Floats:
        return final_average_pay(self.cohort.plan, self.cohort.age, self.service, self.pay, self._dates)
