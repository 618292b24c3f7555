"""How long pensions are paid: Pub-2010 mortality for general employees, improving on Scale BB."""

from functools import cache

import numpy as np

from models.flows import TIMES
from models.mortality import AGES, death_rates, improvement_rates
from models.panel import Floats

# Numbers at mort.soa.org, for women and for men: PubG-2010 employees, PubG-2010 retirees, Scale BB.
TABLES = ((3397, 3399, 1512), (3398, 3400, 1511))
FIRST_RETIREE_AGE = 50
YEARS_OF_IMPROVEMENT = 5
"""From the tables' 2010 to the middle of the years valued. The fit absorbs what a plan assumes otherwise."""

SURVIVOR_SHARE = 0.3
"""Of a pension, over all retirees, the part that goes on to a spouse."""
LUMP_SUM = 0.6
"""Refunds, DROP balances and death benefits, in years of new pensions: about 4% of a mature plan's payments."""
RETIREE_AGE_SPREAD = 9.0
DEFERRED_SHARE, DEFERRED_TO_AGE = 0.35, 62
"""Of the former members under this age, the share who wait for it."""

YEARS_RETIRED: Floats = TIMES - 0.5


def pension(retirement_age: Floats) -> Floats:
    """Expected payments of 1 a year at each of `YEARS_RETIRED`. Members retire at mid-year, so the first is half."""
    payments = _at_age(_still_paid()[:, :-1], retirement_age)
    payments[:, 0] = 0.5 + LUMP_SUM
    return payments


def pensions_in_payment(mean_age: Floats) -> Floats:
    """Expected payments at `TIMES` to former members whose ages, weighted by pension, lie around `mean_age`."""
    return _at_age(_by_mean_age(), mean_age)


def _at_age(table: Floats, age: Floats) -> Floats:
    whole = age.astype(int)
    fraction = (age - whole)[:, None]
    return table[whole] * (1 - fraction) + table[whole + 1] * fraction


@cache
def _still_paid() -> Floats:
    """The part of a pension left, by age today (rows) and whole years ahead (columns)."""
    women, men = (_survival(*tables) for tables in TABLES)
    one_survivor = women + men - 2 * women * men
    return (women + men + SURVIVOR_SHARE * one_survivor) / 2


def _survival(employees: int, retirees: int, scale: int) -> Floats:
    rates = np.where(AGES < FIRST_RETIREE_AGE, death_rates(employees), death_rates(retirees))
    age = np.minimum(AGES[:, None] + YEARS_RETIRED.astype(int), AGES[-1])
    improved = rates[age] * (1 - improvement_rates(scale)[age]) ** (YEARS_OF_IMPROVEMENT + YEARS_RETIRED)
    return np.insert(np.cumprod(1 - improved, axis=1), 0, 1.0, axis=1)


@cache
def _by_mean_age() -> Floats:
    at_mid_year = (_still_paid()[:, :-1] + _still_paid()[:, 1:]) / 2
    waiting = AGES[:, None] + TIMES < DEFERRED_TO_AGE
    weights = np.exp(-0.5 * ((AGES - AGES[:, None]) / RETIREE_AGE_SPREAD) ** 2)
    return weights / weights.sum(axis=1, keepdims=True) @ (at_mid_year * (1 - DEFERRED_SHARE * waiting))
