"""From a fitted membership to its payments year by year."""

from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from models.calibrated import lives, workforce
from models.calibrated.population import Basis, Membership
from models.calibrated.result import Indexing
from models.calibrated.workforce import CAREERS, SERVICE, USUAL_HIRING_GROWTH, WAITS, Terms, powers
from models.flows import RATE_SHIFTS, TIMES, Flows
from models.panel import Floats, Panel

USUAL_MULTIPLIER = 0.02
"""Pension for a year of service, as a share of final pay."""


def paid_out(new_pensions: Floats, pension: Floats) -> Floats:
    """Payments at `TIMES` on the pensions that start in each year ahead, each paying `pension` from its start."""
    years = new_pensions.shape[1]
    windows = sliding_window_view(np.pad(pension, ((0, 0), (years - 1, 0))), years, axis=1)
    return np.einsum("rtn,rn->rt", windows, np.ascontiguousarray(new_pensions[:, ::-1]))


class Payments:
    """In dollars. Active members' benefits are held as the pensions that start in each year ahead."""

    def __init__(self, panel: Panel, members: Membership, own: Basis, active_abo: Floats) -> None:
        self._panel, self._members = panel, members
        population, liability = members.population, panel["liability"]
        self.cost_scale = _disclosed_over(panel["normal_cost"], liability * members.normal_cost(own), least=0.0)
        self._pension = population.pension * powers(1 + panel["cola_rate"], lives.YEARS_RETIRED)
        in_dollars = (liability * members.active_scale)[:, None]
        self._hires = Terms(in_dollars * population.hires.service, population.hires.career)
        self._final_per_hire = workforce.final_pensions(panel["salary_growth"], panel["wage_growth"])
        self._final = self._hires * self._final_per_hire
        accumulated = (self._final * self._share("unit_credit")).by_wait()
        self._earned = self._brought_to(active_abo, accumulated)
        self._accruing = self._one_more_year(accumulated)

    def flows(self) -> Flows:
        panel, members = self._panel, self._members
        in_payment = members.population.in_payment * powers(1 + panel["cola_rate"], TIMES)
        shifted = (Basis.of(panel, panel["liability_rate"] + shift, panel["cost_method"]) for shift in RATE_SHIFTS)
        return Flows(
            retired=(panel["liability"] * members.retired_scale)[:, None] * in_payment,
            active=paid_out(self._earned, self._pension),
            active_projected=paid_out(self._projected(), self._pension),
            accrual=paid_out(self._accruing, self._pension),
            payroll=self._payroll(),
            shifted_liability=np.stack([panel["liability"] * members.liability(basis) for basis in shifted], axis=1),
        )

    def indexing(self) -> Indexing:
        panel, kind = self._panel, self._panel["cola_type"]
        linked, cap = (
            (kind == "cpi") | (kind == "cpi_capped"),
            np.where(kind == "cpi_capped", panel["cola_cap"], np.nan),
        )
        return Indexing(
            linked, panel["cola_rate"], panel["inflation"], cap, self._earned, self._accruing, self._pension
        )

    def _share(self, cost_method: NDArray[Any] | str) -> Terms:
        return workforce.shares(cost_method, self._panel["liability_rate"], self._panel["salary_growth"])[0]

    def _value(self, new_pensions: Floats) -> Floats:
        return np.vecdot(paid_out(new_pensions, self._pension), powers(1 + self._panel["liability_rate"], -TIMES))

    def _brought_to(self, abo: Floats, accumulated: Floats) -> Floats:
        """Pensions worth `abo`.

        An ABO above the formula's means that less of the liability is future raises, so the addition grows with the
        years to retirement. It is timed on no younger a workforce than usual, or a new plan's would swamp the rest.
        """
        population, value = self._members.population, self._value(accumulated)
        hires = workforce.hires(population.career, np.minimum(population.hiring_growth, USUAL_HIRING_GROWTH))
        addition = WAITS * (hires * self._final_per_hire * self._share("unit_credit")).by_wait()
        kept = np.minimum(abo, value) / np.where(value > 0, value, 1.0)
        added = np.maximum(abo - value, 0.0) / self._value(addition)
        return kept[:, None] * accumulated + added[:, None] * addition

    def _projected(self) -> Floats:
        """What is in the liability, and what future normal costs will buy at the level that the plan reports."""
        in_liability = (self._final * self._share(self._panel["cost_method"])).by_wait()
        return np.maximum(in_liability + self.cost_scale * (self._final.by_wait() - in_liability), self._earned)

    def _one_more_year(self, accumulated: Floats) -> Floats:
        raises = 1 + self._panel["salary_growth"]
        for_a_year = (self._final * Terms(powers(raises, SERVICE), powers(raises, -CAREERS) / CAREERS)).by_wait()
        years_worked = np.minimum(WAITS, 1.0)
        raised = powers(raises, years_worked)
        return (raised - 1) * accumulated + raised * years_worked * self.cost_scale * for_a_year

    def _payroll(self) -> Floats:
        panel = self._panel
        still_working = np.cumsum(self._hires.career[:, ::-1], axis=1)[:, ::-1] * workforce.STAYING
        pay = Terms(
            self._hires.service * powers(1 + panel["wage_growth"], -SERVICE),
            still_working * powers(1 + panel["salary_growth"], SERVICE),
        )
        at_year_start = pay.by_wait() / USUAL_MULTIPLIER
        at_mid_year = (at_year_start + np.pad(at_year_start[:, 1:], ((0, 0), (0, 1)))) / 2
        scale = _disclosed_over(panel["payroll"], at_year_start[:, 0], least=0.1)
        return np.pad(scale * at_mid_year, ((0, 0), (0, len(TIMES) - len(SERVICE))))


def _disclosed_over(disclosed: Floats, modelled: Floats, least: float) -> Floats:
    """As a column. 1 where nothing is disclosed, or where the two are too far apart to be the same thing."""
    ratio = disclosed / np.where(modelled > 0, modelled, np.nan)
    return np.where((ratio >= least) & (ratio <= 10), ratio, 1.0)[:, None]
