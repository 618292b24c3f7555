import pytest

from tests.study_stores import EQUITY, plan_history, studied
from warehouse.store import sql

NO_MIX = {"share_equity": None, "share_fixed_income": None, "share_real_estate": None}


@pytest.fixture(scope="module")
def store():
    return studied(
        plan_history("usual"),
        plan_history("misprinted", return_equity=1.5, share_equity={2019: 0.1}),
        plan_history("indexed", cola_type="cpi", cola_rate=0.03),
        plan_history("september", month=9),
        plan_history("untold", [2012], **NO_MIX),
    )


def mixes(store, plan_id):
    return {row["portfolio"]: row for row in store.rows("FROM hedge_portfolios WHERE plan_id = $plan", plan=plan_id)}


def test_returns_are_the_median_of_three_or_more_plans_with_one_year_end(store):
    pooled = store.rows("FROM asset_class_returns WHERE year = 2015 AND asset_class = 'equity'")
    assert [(row["year_end_month"], row["pooled_return"], row["plan_count"]) for row in pooled] == [
        (6, EQUITY[2015], 3)
    ]


def test_the_long_only_hedge_is_all_fixed_income_and_short_sales_lever_it(store):
    """Pennacchi and Rastad's answers are 100% and 160%, since the liability is longer than the bonds."""
    found = mixes(store, "usual")
    assert found["long_only"]["share_fixed_income"] == pytest.approx(1)
    assert found["long_short"]["share_fixed_income"] > 1 > 0 > found["long_short"]["share_equity"]
    order = "actual", "long_only", "long_short", "with_long_treasuries"
    errors = [found[name]["tracking_error"] for name in order]
    assert errors == sorted(errors, reverse=True)
    assert errors[-1] < 0.01
    assert not store.rows(sql("hedge_shares_add_up", "checks"))


def test_the_actual_mix_tells_its_alternatives_and_the_years_behind_it(store):
    actual = mixes(store, "usual")["actual"]
    assert (actual["alternatives_share"], actual["proxied_share"]) == pytest.approx((0.15, 0.15))
    assert [actual[name] for name in ("years", "first_year", "last_year", "allocation_year")] == [15, 2005, 2019, 2019]


def test_a_mix_that_does_not_add_up_gives_way_to_the_year_before(store):
    assert mixes(store, "misprinted")["actual"]["allocation_year"] == 2018


def test_an_indexed_liability_uses_only_the_years_with_a_real_curve(store):
    assert mixes(store, "indexed")["long_only"]["first_year"] == 2008


def test_a_plan_with_a_rare_year_end_takes_the_common_ones_history(store):
    assert mixes(store, "september")["actual"]["year_end_month"] == 6


def test_a_plan_that_never_told_its_mix_still_gets_the_best_ones(store):
    assert set(mixes(store, "untold")) == {"long_only", "long_short", "with_long_treasuries"}


def test_key_rates_add_up_to_the_duration_of_the_market_value(store):
    exposures = store.frame("FROM key_rate_exposures WHERE plan_id = 'usual'")
    valued = store.rows("FROM north_ratios WHERE plan_id = 'usual' AND fiscal_year = 2019")[0]
    duration = mixes(store, "usual")["actual"]["liability_duration"]
    assert exposures.key_rate_duration.sum() == pytest.approx(duration) == pytest.approx(valued["duration"])
    assert exposures.dollars_per_basis_point.sum() == pytest.approx(valued["mvl"] * duration / 1e4, abs=3)
