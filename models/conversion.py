"""Gold and Latter's (2009) first adjustment: from the actives' accrued liability to their ABO."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from models.members import active_members
from models.panel import Floats, Panel

CAREER = 30
FINAL_SALARY = 100_000
ACCRUAL_RATE = 0.01
ANNUITY_FACTOR = 10

USUAL_FACTOR = 0.65
USUAL_YEARS_TO_RETIREMENT = 7.0
CREDIBLE_FACTORS = (0.25, 1.25)
"""A `pvab` that implies a factor outside these does not cover the same members or benefits as the liability."""

Numbers = Floats | float


@dataclass(frozen=True)
class Conversion:
    """A row for each plan-year. `basis` says where the factor came from."""

    factor: Floats
    basis: NDArray[Any]
    years_to_retirement: Floats
    active_liability: Floats
    active_abo: Floats
    retired_abo: Floats
    """For everyone not active, whose ABO is their accrued liability."""


def entry_age_liability(years_to_retirement: Numbers, rate: Numbers, raises: Numbers) -> Floats:
    """The model employee's future benefits less future normal costs, a level share of pay due at each year's end."""
    benefits = ACCRUAL_RATE * CAREER * FINAL_SALARY * ANNUITY_FACTOR * np.power(1 + rate, -years_to_retirement)
    # The level share cancels, leaving the part of a career's discounted pay that is already past.
    growth = np.log((1 + raises) / (1 + rate))
    growth = np.where(growth == 0, 1e-12, growth)
    return benefits * np.expm1(growth * (CAREER - years_to_retirement)) / np.expm1(growth * CAREER)


def accumulated_benefits(years_to_retirement: Numbers, rate: Numbers, raises: Numbers) -> Floats:
    """The model employee's ABO: the pension earned on today's pay and service."""
    salary = FINAL_SALARY * np.power(1 + raises, -years_to_retirement)
    pension = ACCRUAL_RATE * (CAREER - years_to_retirement) * salary
    return pension * ANNUITY_FACTOR * np.power(1 + rate, -years_to_retirement)


def entry_age_factor(years_to_retirement: Numbers, rate: Numbers, raises: Numbers) -> Floats:
    """The ABO over the entry age liability: the paper's Table 3-4."""
    years = np.minimum(years_to_retirement, CAREER - 1)
    return accumulated_benefits(years, rate, raises) / entry_age_liability(years, rate, raises)


def weighted_years_to_retirement(panel: Panel) -> Floats:
    """The actives' years to retirement, weighted by liability. NaN without their average age."""
    actives = active_members(panel)
    net_discount = (1 + panel["salary_growth"]) / (1 + panel["liability_rate"])
    pensions = actives.share * actives.service * actives.chance_of_staying
    liability = pensions * net_discount[:, None] ** actives.years_to_retirement
    years = (liability * actives.years_to_retirement).sum(axis=1) / liability.sum(axis=1)
    return np.where(panel.has("active_avg_age"), years, np.nan)


def active_share(panel: Panel) -> Floats:
    """The actives' share of the liability: their own where it is disclosed, else all that is not the retirees'."""
    return np.where(panel.has("active_share"), panel["active_share"], 1 - panel["retired_share"])


def convert(panel: Panel) -> Conversion:
    """Take for each plan-year the first of these that it has, the best evidence first."""
    share, years = active_share(panel), weighted_years_to_retirement(panel)
    method, raises = panel["cost_method"], panel["salary_growth"]
    own_date_liability = np.where(panel.has("reported_liability"), panel["reported_liability"], panel["liability"])
    some_share = np.where(share > 0, share, np.nan)
    from_pvab = (panel["pvab_ratio"] - (1 - share)) / some_share
    credible = (from_pvab >= CREDIBLE_FACTORS[0]) & (from_pvab <= CREDIBLE_FACTORS[1])
    without_raises = (1 + raises) ** -np.nan_to_num(years, nan=USUAL_YEARS_TO_RETIREMENT)
    candidates = {
        "given": panel["conversion_factor"],
        "abo_active": panel["abo_active"] / (own_date_liability * some_share),
        "pvab": np.where(credible, from_pvab, np.nan),
        "unit_credit": np.where(method == "unit_credit", 1.0, np.nan),
        "projected_unit_credit": np.where(method == "projected_unit_credit", without_raises, np.nan),
        "formula": entry_age_factor(years, panel["liability_rate"], raises),
    }
    available = [~np.isnan(factor) for factor in candidates.values()]
    factor = np.select(available, list(candidates.values()), USUAL_FACTOR)
    basis = np.select(available, list(candidates), "default").astype(object)
    active_liability = share * panel["liability"]
    retired = panel["liability"] - active_liability
    return Conversion(factor, basis, years, active_liability, factor * active_liability, retired)
