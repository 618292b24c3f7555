"""Munnell, Kopcke, Aubry and Quinby (2010), Appendix A: projected benefits at the 30-year yield plus one point."""

from dataclasses import dataclass

import numpy as np

from models.conversion import active_share
from models.discounting import flat_discount, present_value
from models.flows import TIMES
from models.members import ACTIVE_AGES, Actives, active_members, bell, survival
from models.panel import Floats
from models.valuation import Case, Valuation

LIQUIDITY_PREMIUM = 0.01
PAPERS_COLA = 0.03
RETIREE_AGES = np.arange(50.0, 96)


@dataclass(frozen=True)
class _Pensions:
    """What the actives of each age are owed, on any common scale: a column for each of `ACTIVE_AGES`."""

    accumulated: Floats
    projected: Floats
    one_year: Floats
    """The part of `projected` that a year of service earns."""


def value(case: Case) -> Valuation:
    panel, rate = case.panel, case.panel["liability_rate"]
    riskless = case.market.par_30 + LIQUIDITY_PREMIUM
    cola = np.where(panel.known("cola_rate") | panel.known("cola_type"), panel["cola_rate"], PAPERS_COLA)
    actives = active_members(panel)
    pensions = _pensions(actives, panel["salary_growth"])
    own, new = _annuities(actives, cola, rate), _annuities(actives, cola, riskless)

    # Each group's payments are scaled so that, at the plan's rate, they are worth its part of the reported liability.
    active_liability = panel["liability"] * active_share(panel)
    scale = active_liability / present_value(pensions.projected, own)
    retired = panel["liability"] - active_liability
    riskless_retired = retired * _retirees_value(cola, riskless) / _retirees_value(cola, rate)
    cost_rise = present_value(pensions.one_year, new) / present_value(pensions.one_year, own)
    return Valuation(
        liability=riskless_retired + scale * present_value(pensions.projected, new),
        assets=panel["mva"],
        abo=retired + scale * present_value(pensions.accumulated, own),
        market_abo=riskless_retired + scale * present_value(pensions.accumulated, new),
        normal_cost=panel["normal_cost"] * cost_rise,
        discount_rate=riskless,
        flags={"nominal_curve_gap": case.market.nominal_gap},
    )


def _pensions(actives: Actives, raises: Floats) -> _Pensions:
    """Service times salary: today's for the ABO; for the PBO, with raises for the years that a member should stay."""
    final_salary = actives.share * (1 + raises[:, None]) ** (actives.years_to_retirement * actives.chance_of_staying)
    return _Pensions(actives.share * actives.service, final_salary * actives.service, final_salary)


def _annuities(actives: Actives, cola: Floats, rate: Floats) -> Floats:
    """The value today of a pension of 1 from retirement, for a member of each of `ACTIVE_AGES`."""
    years = actives.years_to_retirement
    starting_ages = np.arange(35.0, 81)
    lives = survival(starting_ages[:, None], starting_ages[:, None] + TIMES)
    by_starting_age = flat_discount((1 + rate) / (1 + cola) - 1) @ lives.T
    column = np.rint(ACTIVE_AGES + years - starting_ages[0]).astype(int)
    at_retirement = np.take_along_axis(by_starting_age, column, axis=1)
    return at_retirement * survival(ACTIVE_AGES, ACTIVE_AGES + years) * (1 + rate[:, None]) ** -years


def _retirees_value(cola: Floats, rate: Floats) -> Floats:
    payments = bell(RETIREE_AGES, 68, 9) @ survival(RETIREE_AGES[:, None], RETIREE_AGES[:, None] + TIMES)
    return flat_discount((1 + rate) / (1 + cola) - 1) @ payments
