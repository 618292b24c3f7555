from datetime import date

import numpy as np
import pytest

from tests.cases import NOMINAL_2008, REAL_2008, add_yields, spot_of
from tests.stores import empty_store
from warehouse.curves import fill_spot_curves
from warehouse.market import load_market
from warehouse.store import sql

NO_LONG_BOND = {years: percent for years, percent in NOMINAL_2008.items() if years < 30}


@pytest.fixture(scope="module")
def store():
    store = empty_store()
    add_yields(store, date(2008, 3, 31), NOMINAL_2008)
    add_yields(store, date(2008, 3, 28), REAL_2008, "real")
    add_yields(store, date(2008, 4, 1), {10: 3.5})
    add_yields(store, date(2003, 6, 30), NO_LONG_BOND)
    add_yields(store, date(2004, 6, 30), NO_LONG_BOND)
    add_yields(store, date(2004, 6, 30), {5: 1.4, 10: 2.1}, "real")
    observations = [
        ("AAA", date(2008, 3, 1), 0.055),
        ("AAA", date(2008, 4, 1), 0.056),
        ("AAA", date(2003, 1, 1), 0.062),
        ("MSLB20", date(2008, 3, 1), 0.049),
        ("DGS30", date(2008, 3, 31), 0.099),
        ("DGS30", date(2004, 6, 30), 0.045),
    ]
    store.append(
        "market_series", dict(zip(("series", "observed_on", "value"), zip(*observations, strict=True), strict=True))
    )
    fill_spot_curves(store)
    return store


def market_on(store, *days):
    return load_market(store, np.array(days, dtype="datetime64[D]"))


def test_only_usable_days_are_stored_and_the_check_names_the_others(store):
    assert store.count("spot_curves") == 5 * 60
    assert [row["curve_date"] for row in store.rows(sql("quoted_days_have_curves", "checks"))] == [date(2008, 4, 1)]


def test_maturities_outside_the_quotes_are_marked_and_a_short_real_curve_is_extended(store):
    query = "FROM spot_curves WHERE kind = 'real' AND curve_date = '2004-06-30' ORDER BY maturity_years"
    rows = store.rows(query)
    quoted = [row for row in rows if not row["is_extrapolated"]]
    assert (quoted[0]["maturity_years"], quoted[-1]["maturity_years"]) == (5, 10)
    assert rows[-1]["spot_rate"] > quoted[-1]["spot_rate"] + 0.005


def test_the_repricing_check_passes_and_catches_a_curve_that_is_off(store):
    check = sql("curves_reprice_par_bonds", "checks")
    assert store.rows(check) == []
    store.connection.begin()
    store.execute("UPDATE spot_curves SET discount_factor = 0.99 * discount_factor WHERE kind = 'real'")
    assert {row["kind"] for row in store.rows(check)} == {"real"}
    store.connection.rollback()


def test_each_date_takes_the_last_curve_of_the_week_before_in_the_order_asked(store):
    market = market_on(store, "2008-04-07", "NaT", "2008-04-08", "2003-06-30", "2008-03-30", "2008-04-07")
    assert list(~np.isnan(market.nominal_spot[:, 0])) == [True, False, False, True, False, True]
    assert market.nominal_spot[0] == pytest.approx(spot_of(NOMINAL_2008)[0])


def test_a_full_day_has_its_quoted_yields_and_the_months_series(store):
    market = market_on(store, "2008-03-31")
    rates = [market.par_10, market.par_20, market.par_30, market.corporate_yield, market.municipal_yield]
    assert np.concatenate(rates) == pytest.approx([0.0345, 0.043, 0.043, 0.055, 0.049])
    assert market.real_spot == pytest.approx(spot_of(REAL_2008))
    assert (market.nominal_gap[0], market.real_gap[0], market.municipal_proxy[0]) == (False, True, False)


def test_a_missing_long_bond_is_flagged_and_its_yield_comes_from_fred_or_else_the_curve(store):
    market = market_on(store, "2004-06-30", "2003-06-30")
    assert market.nominal_gap.all()
    assert market.par_30[0] == 0.045
    assert 0.043 < market.par_30[1] < 0.045


def test_a_stale_corporate_yield_is_not_used_and_a_missing_municipal_one_is_estimated(store):
    market = market_on(store, "2003-06-30")
    assert np.isnan(market.corporate_yield[0])
    assert market.municipal_proxy[0]
    assert market.municipal_yield == pytest.approx(0.045, abs=0.001)


@pytest.mark.parametrize("days", [(), ("NaT",), ("2008-03-31",)])
def test_an_empty_warehouse_has_no_rates(days):
    store = empty_store()
    fill_spot_curves(store)
    market = market_on(store, *days)
    assert market.nominal_spot.shape == (len(days), 60)
    assert np.isnan(market.par_30).all()
