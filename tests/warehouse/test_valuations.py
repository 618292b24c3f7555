from datetime import date

import duckdb
import pytest

from models.methods import method_names
from tests.cases import NOMINAL_2008, PLAN, REAL_2008, add_yields, value_store
from tests.stores import add_plan_years, empty_store
from warehouse import dictionary
from warehouse.curves import fill_spot_curves
from warehouse.store import sql

TABLES = [
    "conversion_factors",
    "cash_flows",
    "rate_sensitivity",
    "valuations",
    "north_ratios",
    "latest_north_ratios",
    "state_north_ratios",
    "national_north_ratios",
    "benefit_accruals",
]
DOLLARS = ("aal", "aal_retired", "aal_active", "ava", "mva", "payroll", "benefit_payments", "normal_cost")


def plan(plan_id, year=2015, *, scale=1, **changes):
    identity = {"plan_id": plan_id, "state": "OH", "fiscal_year": year, "as_of": date(year, 6, 30)}
    return PLAN | {name: PLAN[name] * scale for name in DOLLARS} | identity | changes


def valued(*plans, method="calibrated", change=None):
    store = empty_store()
    add_yields(store, date(2014, 6, 30), {1: 2.0, 10: 3.0, 20: 3.5})
    add_yields(store, date(2015, 6, 30), NOMINAL_2008)
    add_yields(store, date(2015, 6, 30), REAL_2008, "real")
    add_yields(store, date(2020, 1, 2), {1: 2.0, 20: 2.0, 30: 2.0})
    store.append("market_series", {"series": ["AAA"], "observed_on": [date(2015, 6, 1)], "value": [0.05]})
    fill_spot_curves(store)
    if plans:
        add_plan_years(store, plans)
    if change:
        store.execute(change)
    return value_store(store, method)


def column(store, query):
    return [row[0] for row in store.execute(query).fetchall()]


def failed_checks(store):
    names = [name for table in TABLES for name in dictionary.tables()[table].checks]
    return {name for name in names if store.rows(sql(name, "checks"))}


@pytest.fixture(scope="module")
def store():
    return valued(
        plan("a", 2014, scale=0.95),
        plan("a", plan_name="Alpha Teachers"),
        plan("b", mva=900e6, cola_type="cpi", cola_rate=None, payroll=None),
        plan("c", state=None, **{f"{name}_date": date(2014, 6, 30) for name in DOLLARS[:4]}),
        plan("no-assets", mva=None, ava=None),
        plan("no-curve", 1985),
        plan("no-liability", aal=None),
    )


def test_sound_plans_pass_every_check(store):
    assert failed_checks(store) == set()


def test_no_plans_give_empty_tables():
    store = valued()
    assert [store.count(table) for table in TABLES] == [0] * len(TABLES)


def test_a_full_plan_year_is_valued_by_every_method(store):
    assert tuple(column(store, "SELECT method FROM valuations WHERE plan_id = 'b' ORDER BY 1")) == method_names()


def test_a_year_with_no_curve_keeps_its_reported_figures_and_its_flows_but_has_no_north_ratio(store):
    assert column(store, "SELECT method FROM valuations WHERE plan_id = 'no-curve'") == ["reported"]
    assert column(store, "SELECT DISTINCT plan_id FROM north_ratios ORDER BY 1") == ["a", "b", "c"]
    for table in ("cash_flows", "rate_sensitivity", "conversion_factors"):
        assert column(store, f"SELECT DISTINCT plan_id FROM {table} ORDER BY 1") == [
            "a",
            "b",
            "c",
            "no-assets",
            "no-curve",
        ]


def test_the_unshifted_sensitivity_is_the_reported_liability(store):
    query = "SELECT rate_shift, liability FROM rate_sensitivity WHERE plan_id = 'b'"
    by_shift = dict(store.execute(query).fetchall())
    assert sorted(by_shift) == [-0.04, -0.03, -0.02, -0.01, 0, 0.01, 0.02]
    assert by_shift[0] == 1000e6


def test_the_north_ratio_and_its_companions_follow_from_the_mvl(store):
    (row,) = store.rows("FROM north_ratios WHERE plan_id = 'a' AND fiscal_year = 2015")
    deficit = row["mvl"] - 750e6
    assert row["mvl_low"] < row["mvl"] < row["mvl_high"]
    assert row["north_ratio_low"] < row["north_ratio"] == pytest.approx(750e6 / row["mvl"])
    assert (row["aal"], row["reported_funded_ratio"], row["market_deficit"]) == (1000e6, 0.78, deficit)
    assert row["deficit_per_active_member"] == pytest.approx(deficit / 4000, abs=1)
    assert row["deficit_to_payroll"] == pytest.approx(deficit / 200e6)
    assert 11 < row["duration"] < 18
    assert row["duration"] ** 2 < row["convexity"] < 2 * row["duration"] ** 2


def test_what_a_ratio_leans_on_is_carried_with_it(store):
    flags = column(store, "SELECT flags FROM north_ratios ORDER BY plan_id, fiscal_year")
    assert flags == [["nominal_curve_gap"], [], ["real_curve_gap"], ["liability_rolled"]]
    assert "cola_rate" in store.value("SELECT assumed FROM north_ratios WHERE plan_id = 'b'")


def test_plans_are_ranked_within_their_year(store):
    query = "SELECT plan_id, rank_in_year, plans_in_year FROM north_ratios ORDER BY fiscal_year, rank_in_year"
    assert store.execute(query).fetchall() == [("a", 1, 1), ("b", 1, 3), ("a", 2, 3), ("c", 3, 3)]


def test_each_plans_last_year_is_revalued_on_the_newest_curve(store):
    rows = store.rows("FROM latest_north_ratios ORDER BY rank")
    assert [(row["plan_id"], row["fiscal_year"]) for row in rows] == [("b", 2015), ("a", 2015), ("c", 2015)]
    assert {row["curve_date"] for row in rows} == {date(2020, 1, 2)}
    assert rows[1]["mvl"] == pytest.approx(
        store.value("SELECT abo FROM revalue('a', 1.01 ** 2 - 1) WHERE fiscal_year = 2015")
    )


def test_a_state_pools_its_plans_and_the_nation_also_those_with_no_state(store):
    mvl, deficit = store.execute(
        """SELECT sum(mvl), first(market_deficit ORDER BY plan_id)
        FROM north_ratios WHERE fiscal_year = 2015 AND state = 'OH'"""
    ).fetchone()
    (ohio,) = store.rows("FROM state_north_ratios WHERE fiscal_year = 2015")
    assert (ohio["state"], ohio["plan_count"], ohio["mva"], ohio["mvl"]) == ("OH", 2, 1650e6, mvl)
    assert ohio["north_ratio"] == pytest.approx(1650e6 / mvl)
    assert ohio["deficit_to_payroll"] == pytest.approx(deficit / 200e6), "only plan a gives its payroll"
    assert column(store, "SELECT plan_count FROM national_north_ratios ORDER BY fiscal_year") == [1, 3]


def test_accruals_stand_beside_contributions(store):
    first, second = store.rows("FROM benefit_accruals WHERE plan_id = 'a' ORDER BY fiscal_year")
    assert (first["market_value_of_accruals"], second["previous_mvl"]) == (None, first["mvl"])
    earned = (
        second["mvl"] - first["mvl"] * (1 + second["liability_return"]) + 55e6 * (1 + second["liability_return"] / 2)
    )
    assert second["market_value_of_accruals"] == pytest.approx(earned)
    assert second["contribution_shortfall"] == pytest.approx(second["market_normal_cost"] - 50e6, abs=1)


def test_revaluing_at_the_plans_rate_gives_its_abo_and_at_the_single_equivalent_rate_its_mvl(store):
    (row,) = store.rows("FROM north_ratios WHERE plan_id = 'b'")
    (own,) = store.rows("FROM revalue('b', 0.075)")
    assert (own["abo"], own["liability"]) == pytest.approx((row["abo"], row["aal"]))
    (market,) = store.rows("FROM revalue('b', $rate)", rate=row["single_equivalent_rate"])
    assert (market["abo"], market["funded_ratio"]) == pytest.approx((row["mvl"], row["north_ratio"]))


def test_revaluing_finds_a_plan_by_name_and_interpolates_only_inside_the_known_range(store):
    assert column(store, "SELECT fiscal_year FROM revalue('%teachers', 0.04)") == [2014, 2015]
    liabilities = [store.value("SELECT liability FROM revalue('b', $r)", r=r) for r in (0.03, 0.035, 0.04, 0.045, 0.1)]
    assert liabilities[0] is liabilities[-1] is None
    assert liabilities[2] == pytest.approx((liabilities[1] * liabilities[3]) ** 0.5)


def test_revaluing_refuses_a_rate_given_in_percent(store):
    with pytest.raises(duckdb.Error, match="as a fraction"):
        store.rows("FROM revalue('a', 4)")


@pytest.mark.parametrize("method", ["gold_latter", "reported"])
def test_the_ratios_follow_the_chosen_method(method):
    store = valued(plan("a"), plan("no-curve", 1985), method=method)
    liability = store.value("SELECT liability FROM valuations WHERE plan_id = 'a' AND method = $method", method=method)
    for table in ("north_ratios", "state_north_ratios"):
        assert store.execute(f"SELECT method, mvl, mva FROM {table}").fetchall() == [(method, liability, 750e6)]
    assert column(store, "SELECT method FROM latest_north_ratios") == [method]


def test_a_method_that_lacks_an_input_is_reported_by_a_check():
    assert failed_checks(valued(plan("a", 2014), method="corporate")) == {"valued_years_have_ratios"}


def test_a_duplicate_is_left_out_and_a_total_is_never_added_to_its_parts():
    store = valued(
        *(plan("total", year, scale=3) for year in (2014, 2015)),
        *(plan("part-1", year) for year in (2014, 2015)),
        plan("part-2", scale=2),
        plan("copy"),
        change="""UPDATE plans SET is_total = plan_id = 'total',
            part_of = if(plan_id LIKE 'part%', 'total', NULL),
            possible_duplicate_of = if(plan_id = 'copy', 'part-1', NULL)""",
    )
    ranked = "SELECT fiscal_year, plan_id FROM north_ratios WHERE rank_in_year IS NOT NULL ORDER BY ALL"
    assert store.execute(ranked).fetchall() == [(2014, "total"), (2015, "part-1"), (2015, "part-2")]
    for table in ("state_north_ratios", "national_north_ratios"):
        assert column(store, f"SELECT aal FROM {table} ORDER BY fiscal_year") == [3000e6, 3000e6]
    assert column(store, "SELECT plan_id FROM latest_north_ratios WHERE rank IS NULL ORDER BY 1") == ["copy", "total"]


def test_odd_figures_are_published_with_warnings():
    store = valued(plan("a", 2014), plan("a", scale=2), plan("b", mva=4000e6, ava=4000e6, conversion_factor=0.2))
    assert failed_checks(store) == {"north_ratios_are_steady", "north_ratios_are_usual", "conversion_factors_are_usual"}
    assert "unusual_result" in store.value("SELECT flags FROM north_ratios WHERE plan_id = 'b'")


@pytest.mark.parametrize(
    ("damage", "check"),
    [
        ("UPDATE north_ratios SET mvl_low = mvl + 1", "north_ratios_are_possible"),
        ("DELETE FROM cash_flows WHERE years_ahead = 3", "flows_are_worth_the_abo"),
        ("UPDATE rate_sensitivity SET rate_shift = -rate_shift", "lower_rates_raise_liabilities"),
    ],
)
def test_damaged_results_fail_their_check(store, damage, check):
    store.connection.begin()
    store.execute(damage)
    failed = failed_checks(store)
    store.connection.rollback()
    assert failed == {check}


@pytest.mark.parametrize("table", ["spot_curves", *TABLES])
def test_every_column_is_described_and_every_plot_has_points(store, table):
    entry = dictionary.tables()[table]
    assert [name for name in store.column_types(table) if not entry.describe(name)] == []
    assert entry.plot is None or store.rows(sql(entry.plot.query))
