import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from msgspec.structs import replace

from models.cbo import formula, valuation
from models.cbo.basis import TIMES, Basis
from models.cbo.census import Census, Status
from models.cbo.provisions import Cola, Condition, Rates, Refund, Tables
from models.cbo.valuation import career, member_cash_flows, single_rate, value_census
from models.market import MATURITIES
from models.mortality import death_rates

VBO, ABO, PBO, CBO = range(4)
RETIREE = Census.of(status=Status.RETIRED, age=65, male=1, benefit=1)


def value(census, plan, rate=0.0282):
    return value_census(census, plan, Basis.flat(plan, rate))


def assuming(plan, **changes):
    return replace(plan, assumptions=replace(plan.assumptions, **changes))


def with_pension(plan, **changes):
    return replace(plan, pension=replace(plan.pension, **changes))


def mixed_census(size):
    random = np.random.default_rng(1)
    age = random.uniform(20, 80, size)
    columns = {"service": random.uniform(0, 1, size) * (age - 20), "pay": random.uniform(3e4, 9e4, size)}
    status, male, count = (random.integers(*ends, size) for ends in ((0, 5), (0, 2), (1, 4)))
    return Census.of(age=age, status=status, male=male, count=count, benefit=9_000, **columns)


def test_21_of_35_years_earn_43_percent_by_contract_and_51_by_straight_line(plan):
    """Rizzo, Ostaszewski and Krekora, part B."""
    assert formula.earned_share(plan.pension, np.array(21.0)) == pytest.approx(0.43)
    assert formula.straight_line_share(plan.pension, np.array(21.0), np.array(35.0)) == pytest.approx(0.51)


def test_the_vbo_of_that_member_stands_to_the_cbo_as_51_to_43(plan):
    stays_to_35 = assuming(
        replace(plan, refund=None), retirement=Rates(by_service={35: 1}), termination=Rates(), disability=Rates()
    )
    owed = value(Census.of(age=51, service=21, pay=1), stays_to_35).obligation[:, 0]
    assert owed[VBO] / owed[CBO] == pytest.approx(51 / 43)


def test_the_cbo_jumps_at_5_and_15_years_and_the_abo_does_not(plan):
    """Their Figure 3. A jump is a year's growth well above that of the years on both sides."""

    def jumps(path):
        growth = np.diff(path)
        return [year + 1 for year in range(1, 29) if growth[year] > 1.4 * max(growth[year - 1], growth[year + 1])]

    owed = value(career(plan, 30, 40_000), plan).obligation
    assert jumps(owed[CBO]) == [5, 15]
    assert jumps(owed[ABO]) == []


def test_all_measures_meet_when_retirement_is_certain(plan):
    path = career(plan, 30, 40_000)
    assert path.service[-1] == 35
    assert np.ptp(value(path, plan).obligation[:, -1]) < 1e-6


def test_a_front_loaded_or_capped_formula_is_attributed_as_written(plan):
    capped = replace(plan.pension, multiplier=0.03, maximum=0.75)
    assert formula.straight_line_share(capped, np.array(20.0), np.array(35.0)) == pytest.approx(0.60)
    assert formula.earned_share(capped, np.array(30.0)) == 0.75


def test_attribution_by_formula_makes_the_vbo_the_cbo(plan):
    owed = value(mixed_census(60), assuming(plan, attribution="formula")).obligation
    assert owed[VBO] == pytest.approx(owed[CBO])


@given(age=st.integers(20, 90), served=st.floats(0, 1), rate=st.floats(0, 0.09), balance=st.floats(0, 2e5))
def test_the_measures_rank_as_their_definitions_say(plan, age, served, rate, balance):
    member = Census.of(age=age, service=served * min(age - 18, 50), pay=50_000, balance=balance)
    vbo, abo, pbo, cbo = value(member, plan, rate).obligation[:, 0]
    assert balance <= cbo * (1 + 1e-9)
    assert cbo <= vbo * 1.001
    assert vbo <= abo * 1.001
    assert abo <= pbo * 1.001


def test_cash_flows_price_to_the_obligation_for_each_member_and_in_total(plan):
    census, basis = mixed_census(120), Basis.flat(plan, 0.06)
    valued, flows = value_census(census, plan, basis), member_cash_flows(census, plan, basis)
    assert np.einsum("rtm,t->mr", flows, 1.06**-TIMES) == pytest.approx(valued.obligation)
    assert pytest.approx(valued.cash_flows) == flows.sum(axis=0).T
    assert flows.min() >= -1e-9


def test_a_members_value_does_not_depend_on_the_rest_of_the_census(plan, monkeypatch):
    census = mixed_census(40).take(np.repeat(np.arange(40), 3))
    together = value(census, plan)
    monkeypatch.setattr(valuation, "BATCH", 2)
    backwards = value(census.take(slice(None, None, -1)), plan)
    assert backwards.obligation[:, ::-1] == pytest.approx(together.obligation)
    assert backwards.normal_cost[:, ::-1] == pytest.approx(together.normal_cost)


def test_every_measures_normal_costs_add_up_to_the_same_career_cost(plan):
    """Measures only spread one cost differently. Here nobody leaves but by death, which ends all rights."""
    plain = assuming(
        replace(plan, refund=None, death=type(plan.death)()),
        retirement=Rates(by_age={60: 1}),
        termination=Rates(),
        disability=Rates(),
        male_share=1,
    )
    costs = value(career(plain, 30, 40_000), plain, 0.04)
    alive = np.cumprod([1, *(1 - death_rates(835)[30:60])]) * 1.04 ** -np.arange(31)
    assert costs.normal_cost @ alive == pytest.approx([costs.obligation[CBO, -1] * alive[-1]] * 4)


def test_a_vested_member_is_owed_at_least_the_balance(plan):
    valued = value(Census.of(age=27, service=6, pay=40_000, balance=30_000), plan, 0.08)
    assert valued.obligation[CBO, 0] == 30_000
    assert valued.cash_flows[CBO].tolist() == [30_000] + [0] * (len(TIMES) - 1)


def test_a_missing_balance_is_built_up_from_past_pay(plan):
    level = assuming(replace(plan, refund=Refund(contribution_rate=0.05, interest=0.1)), raises=Rates(by_age=0.25))
    owed = value(Census.of(age=30, service=2.5, pay=50_000), level).obligation[CBO, 0]
    assert owed == pytest.approx(0.05 * (50_000 + 40_000 * 1.1 + 32_000 * 1.21 / 2))


def test_final_average_pay_is_the_mean_of_the_last_years(plan):
    member, steep = Census.of(age=70, service=10, pay=50_000), assuming(plan, raises=Rates(by_age=0.25))
    three, one = (value(member, with_pension(steep, final_average_years=n)).obligation[CBO, 0] for n in (3, 1))
    assert three / one == pytest.approx((1 + 0.8 + 0.64) / 3)


def test_graded_vesting_gives_its_share_of_the_pension(plan):
    member, plan = Census.of(age=45, service=6, pay=50_000), replace(plan, refund=None)
    graded = value(member, with_pension(plan, vesting={5: 0.5, 7: 1})).obligation[CBO, 0]
    assert graded == pytest.approx(value(member, plan).obligation[CBO, 0] / 2)


def test_a_rule_of_points_sets_the_normal_age_from_service(plan):
    pension = replace(plan.pension, normal_retirement=[Condition(age=65), Condition(age=55, points=80)])
    assert formula.normal_age(pension, np.array([10, 20.5, 30])).tolist() == [65, 60, 55]


def test_early_reductions_may_come_in_steps(plan):
    pension = replace(plan.pension, early_reduction={0: 0.06, 5: 0.04})
    assert formula.early_factor(pension, np.array([-2, 3, 7])) == pytest.approx([1, 0.82, 0.62])


def test_leavers_who_must_wait_for_the_normal_age_lose_the_subsidy(plan):
    member = Census.of(age=40, service=16, pay=50_000)
    waiting = value(member, assuming(plan, deferred_start="normal"))
    assert waiting.obligation[CBO, 0] < value(member, plan).obligation[CBO, 0]


@pytest.mark.parametrize(
    ("cola", "third_year"),
    [
        (Cola(type="none"), 1),
        (Cola(type="fixed", rate=0.05), 1.05**2),
        (Cola(type="fixed", rate=0.05, compound=False), 1.10),
        (Cola(type="cpi"), 1.03**2),
        (Cola(type="cpi", cap=0.02), 1.02**2),
    ],
)
def test_pensions_rise_as_the_cola_says(plan, cola, third_year):
    q = death_rates(835)
    alive = (1 - q[65]) * (1 - q[66]) * (1 - q[67] / 2)
    assert value(RETIREE, replace(plan, cola=cola)).cash_flows[CBO, 3] == pytest.approx(alive * third_year)


def test_without_assumed_inflation_a_cpi_cola_is_valued_on_the_real_curve(plan):
    indexed = assuming(replace(plan, cola=Cola(type="cpi")), inflation=None)
    nominal, real = (np.full(len(MATURITIES), 2 * (np.sqrt(1 + rate) - 1)) for rate in (1.01 * 1.025 - 1, 0.01))
    on_curves = value_census(RETIREE, indexed, Basis.on_curves(indexed, nominal, real))
    assumed = value(RETIREE, assuming(indexed, inflation=0.025), 1.01 * 1.025 - 1)
    assert on_curves.obligation == pytest.approx(assumed.obligation)
    capped = replace(indexed, cola=Cola(type="cpi", cap=0.03))
    assert np.all(Basis.on_curves(capped, nominal, real).increases < 0.025)


def test_a_survivors_share_and_guaranteed_years_are_paid_after_death(plan):
    level, men, women = replace(plan, cola=Cola(type="none")), death_rates(835), death_rates(834)
    forms = {"survivor_share": [0.5, 0], "beneficiary_age": [62, np.nan], "certain_years": [0, 2]}
    census = Census.of(status=Status.RETIRED, age=[65, 65], male=1, benefit=1, **forms)
    joint, certain = member_cash_flows(census, level, Basis.flat(level, 0.03))[..., CBO]
    assert joint[1] == pytest.approx(1 - men[65] / 2 + 0.5 * men[65] / 2 * (1 - women[62] / 2))
    assert certain[1] == certain[2] == 1 > certain[3]


def test_the_plans_own_survivor_share_values_a_new_retiree_as_the_census_would(plan):
    joint = assuming(with_pension(plan, survivor_share=0.5, final_average_years=1), married_share=1)
    retiring = value(Census.of(age=70, male=0, service=10, pay=50_000), joint)
    retired = value(Census.of(status=Status.RETIRED, age=70, male=0, benefit=10_000, survivor_share=0.5), joint)
    assert retiring.obligation == pytest.approx(retired.obligation)


def test_a_death_before_a_deferred_pension_starts_leaves_the_refund_or_the_survivors_share(plan):
    member = Census.of(status=Status.DEFERRED, age=50, male=1, benefit=10_000, balance=20_000)
    dying, widow = death_rates(835)[50], 1 - death_rates(834)[51] / 2
    assert value(member, plan).cash_flows[CBO, 1] == pytest.approx(dying * 20_000 * 1.03**0.5)
    flows = value(member, assuming(with_pension(plan, deferred_survivor_share=0.5), married_share=1)).cash_flows[CBO]
    assert flows[1:3] == pytest.approx([0, dying * 5_000 * widow])


def test_improvement_lengthens_lives_and_disabled_tables_shorten_them(plan):
    disabled = Census.of(status=Status.DISABLED, age=65, male=1, benefit=1)
    usual = value(disabled, plan).obligation[CBO, 0]
    assert value(disabled, assuming(plan, improvement=Tables(male=924, female=923))).obligation[CBO, 0] > usual * 1.02
    assert value(disabled, assuming(plan, disabled_mortality=Tables(male=1596, female=1599))).obligation[CBO, 0] < usual


def test_the_single_rate_of_a_flat_valuation_is_its_rate(plan):
    valued = value(mixed_census(30), plan, 0.071)
    assert single_rate(valued.cash_flows[ABO], valued.obligation[ABO].sum()) == pytest.approx(0.071)


def test_an_empty_census_is_owed_nothing(plan):
    assert not value(Census.of(age=[]), plan).cash_flows.any()
