from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from models.fields import PLAN_FIELDS
from models.methods import method_names
from tests.cases import NOMINAL_2008, PLAN, add_yields, value_store
from tests.stores import add_plan_years, empty_store
from warehouse.curves import fill_spot_curves
from warehouse.derivation import derive, wording
from warehouse.derivation.figures import dollars, money, percent, rate


def derived(*changes, method="calibrated"):
    store = empty_store()
    for year in (2015, 2016):
        add_yields(store, date(year, 6, 30), NOMINAL_2008)
    fill_spot_curves(store)
    add_plan_years(store, [PLAN | {"plan_id": "p", "fiscal_year": 2015} | change for change in changes or [{}]])
    return derive(value_store(store, method), "p", "p")["p"], store


def titles(derivation):
    return [step.title for step in derivation.steps]


def test_the_steps_lead_from_the_reported_liability_to_the_warehouses_ratio():
    (derivation,), store = derived()
    (result,) = store.rows("FROM north_ratios")
    amounts = [money(result[name]) for name in ("aal", "abo", "mvl", "mva")]
    assert [step.figure for step in derivation.steps] == [*amounts, f"{result['north_ratio']:.1%}"]
    assert f"takes off {money(result['aal'] - result['abo'])}" in derivation.steps[1].text
    assert f"adds {money(result['mvl'] - result['abo'])}" in derivation.steps[2].text
    assert [measure.method for measure in derivation.measures][:2] == ["reported", "calibrated"]


def test_the_actives_factor_is_the_one_that_the_method_used():
    (derivation,), _ = derived({"conversion_factor": 0.7})
    assert "is $450 million, and they have earned 70% of it" in derivation.steps[1].text


@pytest.mark.parametrize("method", ["fifteen_year", "riskless_pbo", "reported"])
def test_a_method_that_does_not_go_by_the_abo_shows_no_such_step_and_is_named(method):
    (derivation,), _ = derived(method=method)
    assert not any("ABO" in title for title in titles(derivation))
    assert wording.method_title(method) in derivation.steps[1].text


def test_a_rolled_liability_has_a_step_of_its_own_and_cites_the_year_that_reported_it():
    assets_alone = dict.fromkeys(PLAN) | {"fiscal_year": 2016, "as_of": date(2016, 6, 30), "mva": 800e6}
    (_, derivation), _ = derived({}, assets_alone)
    assert titles(derivation)[1] == "Moved to the date of the assets"
    assert "rolled forward" in derivation.steps[1].text
    assert [item.shown for item in derivation.steps[0].inputs] == ["$1,000,000,000", "7.50%"]


def test_a_gasb_liability_is_cited_with_its_own_rate():
    (derivation,), _ = derived({"aal": None, "tpl": 1100e6, "gasb_discount_rate": 0.0625})
    assert [item.shown for item in derivation.steps[0].inputs] == ["$1,100,000,000", "6.25%"]


def test_every_assumed_input_is_listed_with_its_rule_and_assumed_assets_earn_a_caution():
    (derivation,), store = derived({"mva": None, "aal_retired": None, "aal_active": None, "inflation": None})
    assert {item.field for item in derivation.assumed} == set(store.value("SELECT assumed FROM plan_years"))
    assert all(item.remark == wording.ASSUMPTIONS[item.field] for item in derivation.assumed)
    assert any("smoothed value stands in" in caution for caution in derivation.cautions)


def test_a_surplus_is_not_called_unfunded():
    (derivation,), _ = derived({"mva": 1900e6, "ava": 1900e6})
    assert "The assets exceed the MVL" in derivation.steps[-1].text


def test_a_year_that_is_not_valued_stops_at_what_was_reported():
    (derivation,), _ = derived({"fiscal_year": 1995, "as_of": date(1995, 6, 30)})
    assert not derivation.is_valued
    assert titles(derivation) == ["The liability as reported"]
    assert "curve" in derivation.year["not_valued_because"]


def test_every_field_and_method_has_a_name_for_readers():
    assert PLAN_FIELDS.keys() - wording.LABELS.keys() == {"curve_date"}
    assert set(method_names()) == wording.METHODS.keys()
    assert all(map(wording.method_summary, method_names()))


def test_figures_are_shown_as_a_reader_expects():
    amounts = [27_439_233_629, 999_600_000, -4_490_000, 408_321, 0, None]
    assert list(map(money, amounts)) == ["$27.4 billion", "$1.00 billion", "−$4.49 million", "$408,000", "$0", "–"]
    assert [dollars(-1234), percent(-0.0001), rate(0.07), rate(0.07375)] == ["−$1,234", "0%", "7.00%", "7.375%"]


@given(st.integers(1, 10**13))
def test_rounded_money_is_within_half_a_percent(amount):
    figure, _, word = money(amount).removeprefix("$").replace(",", "").partition(" ")
    scale = {"": 1, "million": 1e6, "billion": 1e9, "trillion": 1e12}[word]
    assert float(figure) * scale == pytest.approx(amount, rel=0.005)
