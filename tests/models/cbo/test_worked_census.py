"""A census of five, valued by the product and again in plain arithmetic."""

import math

import numpy as np
import pytest

from extractors.census.provisions import read_provisions
from models.cbo.basis import Basis
from models.cbo.census import Census, Status
from models.cbo.valuation import value_census
from models.mortality import death_rates

PLAN = read_provisions(b"""
[pension]
multiplier = { 0 = 0.02, 20 = 0.03 }
vesting = 5
normal_retirement = [{ age = 60, service = 5 }]
early_retirement = [{ age = 55, service = 15 }]
early_reduction = 0.03
[refund]
contribution_rate = 0.05
interest = 0.02
[disability]
nonduty = { minimum = 0.40 }
[death]
nonduty = { service = 10, lump_sum = 1 }
[cola]
type = "fixed"
rate = 0.02
[assumptions]
mortality = { male = 835, female = 834 }
retirement.by_age = { 59 = 0.5, 60 = 1 }
raises.by_age = 0.04
termination.by_age = 0.1
disability.by_age = 0.01
""")
MEN, WOMEN = death_rates(835), death_rates(834)
V = 1 / 1.05
Q58, Q59 = MEN[58], MEN[59]

CENSUS = Census.of(
    status=[Status.RETIRED, Status.DEFERRED, Status.ACTIVE, Status.ACTIVE, Status.ACTIVE],
    male=1,
    age=[70, 58, 58, 58, 58],
    service=[np.nan, 8, 20, 14, 4],
    pay=[np.nan, np.nan, 50_000, 50_000, 50_000],
    balance=[0, 0, 0, 0, 9_000],
    benefit=[20_000, 6_000, 0, 0, 0],
    count=[3, 1, 1, 1, 1],
)


def annuity(rates, age):
    """1 a year, paid at mid-year and rising 2% a year."""
    total, alive = 0.0, 1.0
    for year in range(121 - age):
        total += alive * (1 - rates[age + year] / 2) * 1.02**year * V ** (year + 0.5)
        alive *= 1 - rates[age + year]
    return total


A59, A60 = annuity(MEN, 59), annuity(MEN, 60)
WIDOW59, WIDOW60 = annuity(WOMEN, 59), annuity(WOMEN, 60)
DISABLED_AT_58, DISABLED_AT_59 = (1 - Q58) * 0.01, (1 - Q59) * 0.01


@pytest.fixture(scope="module")
def valued():
    return value_census(CENSUS, PLAN, Basis.flat(PLAN, 0.05))


def test_pensioners_are_owed_a_life_annuity_on_every_measure(valued):
    assert valued.obligation[:, 0] == pytest.approx([3 * 20_000 * annuity(MEN, 70)] * 4)


def test_a_deferred_member_is_owed_it_from_the_normal_age_if_alive(valued):
    assert valued.obligation[:, 1] == pytest.approx([6_000 * (1 - Q58) * (1 - Q59) * V**2 * A60] * 4)


def test_a_member_who_may_retire_early_on_each_measure(valued):
    """Aged 58 with 20 years. Half retire at 59, reduced by 3%, and the rest at 60. Nobody who may retire quits."""
    at_59 = 1 - Q58 - DISABLED_AT_58
    working = at_59 / 2
    at_60 = working * (1 - Q59 - DISABLED_AT_59)
    by_contract, spread_59, spread_60 = 0.40, 0.43 * 20 / 21, 0.46 * 20 / 22

    def contractual(share_59, share_60):
        leaving_59, leaving_60 = at_59 / 2 + DISABLED_AT_58, at_60 + working * DISABLED_AT_59
        return 50_000 * (leaving_59 * share_59 * 0.97 * V * A59 + leaving_60 * share_60 * V**2 * A60)

    def accumulated(pay_59, pay_60):
        year_1 = spread_59 * V * (at_59 / 2 * 0.97 * A59 + DISABLED_AT_58 * A59 + Q58 * WIDOW59)
        year_2 = spread_60 * V**2 * (at_60 * A60 + working * (DISABLED_AT_59 * A60 + Q59 * WIDOW60))
        lump_1, lump_2 = Q58 * 20 / 21 * V**0.5, working * Q59 * 20 / 22 * V**1.5
        return pay_59 * (year_1 + lump_1) + pay_60 * (year_2 + lump_2)

    vbo, abo, pbo, cbo = valued.obligation[:, 2]
    assert cbo == pytest.approx(contractual(by_contract, by_contract))
    assert vbo == pytest.approx(contractual(spread_59, spread_60))
    assert abo == pytest.approx(accumulated(50_000, 50_000))
    assert pbo == pytest.approx(accumulated(52_000, 54_080))


def test_a_member_short_of_the_service_for_early_retirement_is_owed_no_subsidy(valued):
    """Aged 58 with 14 years: whenever he leaves, the contract pays 28% of pay from 60."""
    assert valued.obligation[3, 3] == pytest.approx(0.28 * 50_000 * (1 - Q58) * (1 - Q59) * V**2 * A60)


def test_an_unvested_members_cbo_is_the_contribution_balance(valued):
    vbo, abo, _, cbo = valued.obligation[:, 4]
    assert cbo == vbo == 9_000
    assert abo > 50_000


def test_the_cbo_normal_cost_is_the_years_accrual_plus_the_term_cost(valued):
    """The member with 20 years, a year on: 43% of 52,000, and a balance of 2,600 that is paid only on his death."""
    pension = 0.43 * 52_000
    at_59 = 1 - Q58 - DISABLED_AT_58
    owed_at_59 = pension * (0.97 * A59 + (1 - Q59) * V * A60) / 2 + Q59 / 2 * 2_600 * (1.02 * V) ** 0.5
    insured = V * pension * (DISABLED_AT_58 * A59 + Q58 * WIDOW59) + Q58 * 52_000 * math.sqrt(V)
    uninsured = V * pension * DISABLED_AT_58 * 0.97 * A59 + Q58 * 2_600 * math.sqrt(V / 1.02)
    assert valued.normal_cost[3, 2] == pytest.approx(at_59 * V * owed_at_59 + insured - valued.obligation[3, 2])
    assert valued.term_cost[2] == pytest.approx(insured - uninsured)
    assert not valued.normal_cost[:, :2].any()
