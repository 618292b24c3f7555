from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from models.backtest.amortization import amortization_payment
from models.backtest.budget import budget
from models.backtest.replay import VARIANTS, History, Measure, Policy, replay
from models.treasury_bond import long_treasury_return

YEARS, RATE, GROWTH = 25, 0.06, 0.03
GROWN = (1 + GROWTH) ** np.arange(YEARS)


def stationary_plan():
    """One member at each age. They work from 30 to 60, earn 2% of final pay a year, and draw it for 20 years.

    Everyone's pay is 1 in the coming year. Returns the two measures and the coming year's pensions.
    """
    v, service = 1 / (1 + RATE), np.arange(30)

    def annuity(years):
        return sum(v ** (year + 0.5) for year in range(years))

    pensions = 0.6 / (1 + GROWTH) ** np.arange(1, 21)
    retired = sum(pension * annuity(20 - drawn) for drawn, pension in enumerate(pensions))
    deferred = annuity(20) * v ** (30 - service)
    benefits = 0.6 * (1 + GROWTH) ** (29 - service) * deferred
    salaries = np.array([sum((1 + GROWTH) ** year * v ** (year + 0.5) for year in range(30 - s)) for s in service])
    cost = benefits[0] / salaries[0]
    abo = 0.02 * service / (1 + GROWTH) * deferred
    accrual = (0.02 * (service + 1) * deferred - abo) / v**0.5
    figures = {
        "conventional": (retired + (benefits - cost * salaries).sum(), 30 * cost),
        "market": (retired + abo.sum(), accrual.sum()),
    }
    measures = {name: Measure(np.full(YEARS, RATE), owed * GROWN, due * GROWN) for name, (owed, due) in figures.items()}
    return measures, pensions.sum()


MEASURES, PENSIONS = stationary_plan()
POLICIES = {name: Policy(MEASURES[name], MEASURES[name], years) for name, years in (("conventional", 5), ("market", 1))}
CONVENTIONAL, MARKET = POLICIES.values()


def history(policy, funded=1.0, shock=0.0):
    """Every assumption comes true, but for `shock` added to the return of year 3."""
    assets, returns = funded * policy.measure.liability, np.full(YEARS, RATE)
    paid, shocked = PENSIONS * GROWN / (1 + GROWTH), returns + shock * (np.arange(YEARS) == 3)
    return History(np.arange(YEARS), 30 * GROWN, np.full(YEARS, GROWTH), paid, shocked, returns, assets, assets)


@pytest.mark.parametrize("variant", VARIANTS)
@pytest.mark.parametrize("policy", POLICIES)
def test_a_stationary_plan_whose_assumptions_come_true_has_level_costs(policy, variant):
    path = replay(history(POLICIES[policy]), POLICIES[policy], VARIANTS[variant])
    assert path.funded_ratio == pytest.approx(np.ones(YEARS))
    assert path.contribution_rate == pytest.approx(np.full(YEARS, path.normal_cost_rate[0]))


def test_the_stationary_plan_holds_less_and_pays_more_under_market_funding():
    conventional, market = MEASURES.values()
    assert market.liability[0] < conventional.liability[0]
    assert market.normal_cost[0] > conventional.normal_cost[0]


def test_smoothing_recognises_a_fifth_of_a_loss_each_year():
    path = replay(history(CONVENTIONAL, shock=-0.2), CONVENTIONAL)
    deferred = path.assets - path.market_assets
    assert deferred[2:9] / deferred[3] == pytest.approx([0, 1, 0.75, 0.5, 0.25, 0, 0], abs=1e-9)
    assert deferred[3] == pytest.approx(0.8 * (path.liability[3] - path.market_assets[3]))


def test_market_funding_recognises_a_loss_at_once():
    path = replay(history(MARKET, shock=-0.2), MARKET)
    assert path.assets == pytest.approx(path.market_assets)
    assert path.contribution_rate.argmax() == 3


def test_the_opening_gap_between_smoothed_and_market_assets_runs_off_in_four_years():
    start = history(CONVENTIONAL)
    path = replay(replace(start, smoothed_assets=start.market_assets + 8), CONVENTIONAL)
    assert (path.assets - path.market_assets)[:6] == pytest.approx([8, 6, 4, 2, 0, 0], abs=1e-9)


def test_shorter_or_level_dollar_amortization_costs_more_now_and_funds_sooner():
    names = ("amortize_40", "base", "level_dollar", "amortize_10", "amortize_5")
    paths = [replay(history(MARKET, funded=0.7), MARKET, VARIANTS[name]) for name in names]
    assert np.all(np.diff([path.contribution_rate[0] for path in paths]) > 0)
    assert np.all(np.diff([path.funded_ratio[-1] for path in paths]) > 0)


def test_assets_in_treasuries_miss_the_plans_own_shock():
    path = replay(history(MARKET, shock=-0.2), MARKET, VARIANTS["long_treasuries"])
    assert path.funded_ratio == pytest.approx(np.ones(YEARS))


def test_a_surplus_is_never_paid_out():
    assert replay(history(MARKET, funded=4), MARKET).contribution_rate[0] == 0


def test_a_fund_that_would_run_dry_gets_the_years_benefits():
    start = history(MARKET, funded=0)
    path = replay(replace(start, benefit_payments=3 * start.benefit_payments), MARKET)
    assert path.market_assets == pytest.approx(np.zeros(YEARS), abs=1e-9)
    assert path.contribution_rate[0] == pytest.approx(3 * PENSIONS / 30)


def test_plans_in_one_history_do_not_touch_each_other():
    first, second = history(CONVENTIONAL, shock=0.3), history(CONVENTIONAL, funded=0.5)
    both = History(*map(np.concatenate, zip(vars(first).values(), vars(second).values(), strict=True)))
    twice = Measure(*(np.tile(column, 2) for column in vars(CONVENTIONAL.measure).values()))
    together = replay(both, Policy(twice, twice, 5)).contribution_rate
    assert together == pytest.approx(
        np.concatenate([replay(h, CONVENTIONAL).contribution_rate for h in (first, second)])
    )


@given(rate=st.floats(0, 0.14), growth=st.floats(0, 0.08), years=st.integers(1, 40))
def test_the_amortization_payments_clear_the_debt(rate, growth, years):
    debt, payment = 100.0, amortization_payment(np.array([100.0]), np.array([rate]), growth, years)[0]
    for year in range(years):
        debt = debt * (1 + rate) - payment * (1 + growth) ** year * np.sqrt(1 + rate)
    assert debt == pytest.approx(0, abs=1e-6)


def test_a_long_bond_earns_its_yield_unless_yields_move():
    steady, falling = long_treasury_return(np.array([0.06, 0.06]), np.array([0.06, 0.05]))
    assert steady == pytest.approx(1.03**2 - 1)
    assert falling == pytest.approx(0.03 * 2.025 + 0.01 / 0.05 * (1 - 1.025**-58))


def test_munnells_totals_at_five_percent_double_the_amortization_payment():
    """Fiscal 2009, in trillions: they warn that contributions would "double or triple"."""
    reported, riskless = (Measure(*np.array([[rate], [owed], [0.0]])) for rate, owed in ((0.08, 3.4), (0.05, 4.9)))
    bill = {name: figure[0] for name, figure in budget(reported, riskless, np.array([2.7]), np.array([0.04])).items()}
    assert (bill["unfunded"], bill["riskless_unfunded"]) == pytest.approx((0.7, 2.2))
    assert 2 < bill["riskless_amortization_30"] / bill["amortization_30"] < 3
    assert bill["amortization_30"] < bill["riskless_amortization_40"] < bill["riskless_amortization_30"]
