from datetime import date

import numpy as np
import pytest

from models.backtest.amortization import amortization_payment
from models.backtest.replay import VARIANTS
from tests.study_stores import YEARS, YIELDS, plan_history, studied


@pytest.fixture(scope="module")
def store():
    return studied(
        plan_history("whole"),
        plan_history("ten", YEARS[:10]),
        plan_history("nine", YEARS[:9]),
        plan_history("broken", [year for year in YEARS if year != 2008]),
        plan_history("moved", as_of={year: date(year, 9, 30) for year in YEARS[11:]}),
        plan_history("late_assets", mva={2005: None, 2006: None}, ava={2005: None, 2006: None}),
        plan_history("gappy", payroll={2007: 0}, normal_cost={2009: None}, investment_return={2011: None}),
        plan_history("merged", mva={2019: 3e9}, ava={2019: 3e9}, aal={2019: 4e9}),
        plan_history("closed", payroll={2019: 20e6}, normal_cost={2019: 2e6}),
        plan_history("no_cost", normal_cost=None),
        plan_history("no_payroll", payroll=None),
        plan_history("no_cola", cola_type="none", cola_rate=0),
        plan_history("unit_credit", cost_method="projected_unit_credit"),
    )


def path(store, plan_id, policy="conventional", variant="base"):
    query = "FROM funding_backtests WHERE (plan_id, policy, variant) = ($plan, $policy, $variant) ORDER BY fiscal_year"
    return store.frame(query, plan=plan_id, policy=policy, variant=variant).set_index("fiscal_year")


def test_a_plan_is_replayed_over_its_longest_run_of_ten_or_more_years(store):
    query = "SELECT DISTINCT plan_id, (first_year, last_year) FROM funding_backtest_summaries"
    spans = dict(store.execute(query).fetchall())
    expected = {"ten": (2005, 2014), "broken": (2009, 2019), "moved": (2005, 2015), "late_assets": (2007, 2019)}
    assert {plan_id: span for plan_id, span in spans.items() if span != (2005, 2019)} == expected
    assert not {"nine", "no_payroll"} & set(spans)
    assert store.count("funding_backtest_summaries") == len(spans) * 2 * len(VARIANTS)


def test_conventional_funding_starts_from_the_reported_figures(store):
    first, second = (path(store, "whole").loc[year] for year in (2005, 2006))
    assert (first.liability, first.assets, first.market_assets) == (1000e6, 780e6, 750e6)
    assert first.normal_cost_rate == pytest.approx(0.13)
    assert first.amortization_rate == pytest.approx(amortization_payment(220 / 200, np.array([0.075]), 0.035, 30)[0])
    assert first.actual_contribution_rate == pytest.approx(52 / 200)
    net_flow = first.contribution_rate * 200e6 - 55e6 * 1.04
    assert second.market_assets == pytest.approx(750e6 * 1.06 + net_flow * 1.06**0.5)


def test_market_funding_values_the_plans_own_cash_flows_at_the_long_yield(store):
    year = path(store, "whole", "market").loc[2012]
    flows = store.frame("FROM cash_flows WHERE plan_id = 'whole' AND fiscal_year = 2012")
    assert year.discount_rate == pytest.approx(YIELDS[2012] / 100)
    value = (flows.amount / (1 + year.discount_rate) ** (flows.years_ahead - 0.5)).sum()
    assert year.liability == pytest.approx(value, rel=1e-5)
    assert year.assets == year.market_assets


def test_leaving_out_future_colas_lowers_only_a_plan_that_has_them(store):
    def kept(plan_id):
        return path(store, plan_id, "market", "cola_when_granted").liability / path(store, plan_id, "market").liability

    assert kept("whole").between(0.75, 0.88).all()
    assert kept("no_cola").to_numpy() == pytest.approx(1)


def test_each_estimated_or_odd_input_is_flagged_in_its_year(store):
    query = "SELECT DISTINCT plan_id, fiscal_year, unnest(flags) FROM funding_backtests ORDER BY ALL"
    flagged = [row for row in store.execute(query).fetchall() if row[0] not in ("no_cost", "unit_credit")]
    assert flagged == [
        ("closed", 2019, "accrual_doubtful"),
        ("closed", 2019, "payroll_small"),
        ("gappy", 2007, "flows_estimated"),
        ("gappy", 2009, "normal_cost_estimated"),
        ("gappy", 2011, "return_implied"),
        ("merged", 2019, "assets_unexplained"),
    ]
    gappy = path(store, "gappy")
    assert gappy.normal_cost_rate[2009] == pytest.approx(0.13)
    assert gappy.investment_return[2011] == pytest.approx((0.04 * 750 + 5.2) / (750 - 2.6))


def test_the_model_stands_in_for_entry_age_figures_that_a_plan_does_not_report(store):
    assert path(store, "no_cost").normal_cost_rate.between(0.07, 0.2).all()
    assert (path(store, "unit_credit").liability > path(store, "whole").liability).all()


def test_the_summary_gives_the_paths_means_and_deviations(store):
    rates = path(store, "whole", "market").contribution_rate
    query = "FROM funding_backtest_summaries WHERE (plan_id, policy, variant) = ('whole', 'market', 'base')"
    summary = store.rows(query)[0]
    assert (summary["contribution_mean"], summary["contribution_deviation"]) == pytest.approx(
        (rates.mean(), rates.std())
    )


def test_the_budget_question_is_answered_for_any_valued_year(store):
    bill = store.rows("FROM riskless_budgets WHERE plan_id = 'nine' AND fiscal_year = 2005")[0]
    assert (bill["unfunded"], bill["riskless_rate"]) == (250e6, pytest.approx(YIELDS[2005] / 100 + 0.01))
    assert bill["riskless_normal_cost"] > bill["normal_cost"]
    assert bill["riskless_amortization_30"] > bill["riskless_amortization_40"] > bill["amortization_30"]


@pytest.mark.parametrize("histories", [[], [plan_history("one", [2010])]], ids=["no plans", "one year"])
def test_too_little_history_gives_an_empty_table(histories):
    store = studied(*histories)
    assert store.count("funding_backtests") == store.count("hedge_portfolios") == 0
    assert store.count("riskless_budgets") == len(histories)
    assert store.count("key_rate_exposures") == 5 * len(histories)
