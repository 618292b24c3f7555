"""From a fitted membership to its payments year by year."""

import numpy as np

from models.calibrated import lives, workforce
from models.calibrated.population import Basis, Membership
from models.calibrated.workforce import CAREERS, SERVICE, Terms
from models.flows import RATE_SHIFTS, TIMES
from models.panel import Floats, Panel

USUAL_MULTIPLIER = 0.02
"""Pension for a year of service, as a share of final pay."""


def paid_out(new_pensions: Floats, pension: Floats) -> Floats:
    """Payments at `TIMES` on the pensions that start in each year ahead, each paying `pension` from its start."""
    years = new_pensions.shape[1]
    padded = np.pad(pension, ((0, 0), (years - 1, 0)))
    return np.einsum(
        "rtn,rn->rt", np.lib.stride_tricks.sliding_window_view(padded, years, axis=1), new_pensions[:, ::-1]
    )


class Payments:
    """All for a liability of 1."""

    def __init__(self, panel: Panel, members: Membership, own: Basis) -> None:
        self._panel, self._members = panel, members
        population, cola = members.population, 1 + panel["cola_rate"][:, None]
        self.retired = members.retired_scale[:, None] * population.in_payment * cola**TIMES
        self.pension = population.pension * cola**lives.YEARS_RETIRED
        self._hires = Terms(members.active_scale[:, None] * population.hires.service, population.hires.career)
        self._final = self._hires * workforce.final_pensions(panel["salary_growth"], panel["wage_growth"])
        self.cost_scale = _disclosed_over(panel["normal_cost"] / panel["liability"], members.normal_cost(own))

    def earned_pensions(self) -> Floats:
        """Pensions starting in each year ahead, on today's pay and service."""
        return self._pensions_earned_by("unit_credit")

    def final_pensions(self) -> Floats:
        """The same with future service and raises, the part not yet in the liability scaled to the normal cost."""
        earned = self._pensions_earned_by("own")
        return earned + self.cost_scale * (self._final.by_wait() - earned)

    def accruing_pensions(self) -> Floats:
        """What the coming year's service and raise add to `earned_pensions`."""
        raises = 1 + self._panel["salary_growth"][:, None]
        one_year = (self._final * Terms(raises**SERVICE, raises**-CAREERS / CAREERS)).by_wait()
        worked = np.minimum(SERVICE, 1.0)
        return (raises**worked - 1) * self.earned_pensions() + self.cost_scale * worked * raises**worked * one_year

    def payroll(self) -> Floats:
        """Future pay of today's active members, from the disclosed payroll if the liability can bear it out."""
        raises, wages = (1 + self._panel[name][:, None] for name in ("salary_growth", "wage_growth"))
        still_working = np.cumsum(self._hires.career[:, ::-1], axis=1)[:, ::-1]
        pay = Terms(self._hires.service * wages**-SERVICE, still_working * workforce.STAYING * raises**SERVICE)
        from_today = pay.by_wait() / USUAL_MULTIPLIER
        at_mid_year = (from_today + np.pad(from_today[:, 1:], ((0, 0), (0, 1)))) / 2
        scale = _disclosed_over(self._panel["payroll"] / self._panel["liability"], from_today[:, 0], least=0.1)
        return np.pad(scale * at_mid_year, ((0, 0), (0, len(TIMES) - len(SERVICE))))

    def shifted_liability(self) -> Floats:
        panel = self._panel
        bases = (Basis.of(panel, panel["liability_rate"] + shift, panel["cost_method"]) for shift in RATE_SHIFTS)
        return np.stack([self._members.liability(basis) for basis in bases], axis=1)

    def _pensions_earned_by(self, method: str) -> Floats:
        panel = self._panel
        methods = panel["cost_method"] if method == "own" else np.full(len(panel), method)
        return (
            self._final * workforce.earned_share(methods, panel["liability_rate"], panel["salary_growth"])
        ).by_wait()


def _disclosed_over(disclosed: Floats, modelled: Floats, least: float = 0.0) -> Floats:
    """As a column. 1 where nothing is disclosed, or where the two are too far apart to be the same thing."""
    ratio = disclosed / np.where(modelled > 0, modelled, np.nan)
    return np.where((ratio >= least) & (ratio <= 10), ratio, 1.0)[:, None]
