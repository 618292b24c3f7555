import numpy as np
import pytest

from models.inputs import choose_curve_dates
from tests.models.inputs.rows import funded, prepared, year

GASB = {"tpl": 1100.0, "gasb_discount_rate": 0.07}


def test_the_funding_liability_is_valued_where_it_has_its_own_rate_and_assets():
    panel = prepared(funded(**GASB))
    assert (panel["basis"][0], panel["liability"][0], panel["liability_rate"][0]) == ("aal", 1000, 0.075)
    assert (panel["reported_assets"][0], panel["not_valued_because"][0]) == (820, "")


def test_the_gasb_liability_is_valued_where_the_funding_one_has_no_rate():
    panel = prepared(funded(discount_rate=None, cost_method="projected_unit_credit", **GASB))
    assert (panel["basis"][0], panel["liability"][0], panel["liability_rate"][0]) == ("tpl", 1100, 0.07)
    assert panel["cost_method"][0] == "entry_age_normal"


def test_a_liability_of_the_assets_date_is_preferred_to_one_that_must_be_rolled():
    panel = prepared(funded(aal_date="2015-12-31", ava_date="2015-12-31", **GASB))
    assert panel["basis"][0] == "tpl"


def test_a_liability_is_rolled_to_the_date_of_the_assets():
    panel = prepared(funded(aal_date="2015-12-31", ava_date="2015-12-31", normal_cost=20, benefit_payments=60))
    t = 182 / 365
    assert panel["liability"][0] == pytest.approx(1000 * 1.075**t - 40 * t * 1.075 ** (t / 2))
    assert (str(panel["as_of"][0]), panel["reported_liability"][0]) == ("2016-06-30", 1000)


def test_a_year_with_assets_alone_takes_last_years_liability_and_no_older_one():
    panel = prepared(funded(2014, normal_cost=20, benefit_payments=60), year(2015, mva=850), year(2016, mva=900))
    assert panel["liability"][1] == pytest.approx(1075 - 40 * 1.075**0.5)
    assert panel.borrowed("liability").tolist() == [False, True, False]
    assert "within a year" in panel["not_valued_because"][2]


def test_actuarial_assets_stand_in_for_market_assets_and_are_listed_as_assumed():
    panel = prepared(funded(mva=None))
    assert (panel["mva"][0], panel.assumed("mva")[0], panel["not_valued_because"][0]) == (820, True, "")


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"ava": 1000.0, "cost_method": "aggregate"}, "merely equals the assets"),
        ({"ava": 1000.0}, "merely equals the assets"),
        ({"discount_rate": None}, "no discount rate"),
        ({"aal": None}, "no liability"),
        ({"ava": None, "mva": None}, "no assets"),
        ({"mva_date": "2018-06-30"}, "more than a year"),
        ({"aal": 1.0}, "wrong unit"),
        ({"mva": 0.8}, "twofold"),
    ],
)
def test_a_year_that_cannot_be_valued_says_why(changes, reason):
    assert reason in prepared(funded(**changes))["not_valued_because"][0]


@pytest.mark.parametrize("changes", [{"cost_method": "aggregate"}, {"ava": 1000.0, "cost_method": "entry_age_normal"}])
def test_a_real_liability_is_valued_whatever_the_method_or_the_funding(changes):
    assert prepared(funded(**changes))["not_valued_because"][0] == ""


def test_a_blended_liability_entered_twice_is_valued_at_the_blended_rate():
    assert prepared(funded(tpl=1000.0, gasb_discount_rate=0.05))["liability_rate"][0] == 0.05


def test_an_earlier_year_takes_the_nearest_rate_as_assumed():
    panel = prepared(funded(2010, discount_rate=0.08), *(funded(y, discount_rate=None) for y in (2011, 2015)), funded())
    assert panel["liability_rate"].tolist() == [0.08, 0.08, 0.075, 0.075]
    assert panel.assumed("discount_rate").tolist() == [False, True, True, False]


def test_a_blended_rate_is_not_carried_to_another_year():
    panel = prepared(
        year(2015, tpl=1000, mva=300), year(tpl=1200, mva=300, gasb_discount_rate=0.04, discount_rate=0.075)
    )
    assert "no discount rate" in panel["not_valued_because"][0]


def test_the_curve_is_the_last_of_the_week_before_or_the_one_that_the_user_gives():
    days = np.array(["2008-03-31", "2015-06-22", "2016-06-23", "2016-07-01"], dtype="datetime64[D]")
    panel = choose_curve_dates(prepared(funded(2006, curve_date="2008-03-31"), funded(2015), funded(2016)), days)
    assert panel["curve_date"].astype(str).tolist() == ["2008-03-31", "NaT", "2016-06-23"]
    assert panel["not_valued_because"].tolist() == ["", "no Treasury curve on 2015-06-30 or in the 7 days before", ""]
