"""Choosing among facts, and the way back from a plan-year to them."""

from datetime import date

from tests.stores import empty_store
from warehouse.panel import load_panel
from warehouse.plan_years import build_plan_years


def fact(field, value, as_of=date(2016, 6, 30), source="report", page=1):
    return {
        "plan_id": "a",
        "field": field,
        "fiscal_year": as_of.year + (as_of.month > 6),
        "as_of": as_of,
        "value": None if isinstance(value, str) else float(value),
        "value_text": value if isinstance(value, str) else None,
        "source": source,
        "document": source,
        "page": page,
    }


def built(*facts):
    store = empty_store()
    store.replace_rows("chosen_facts", facts)
    build_plan_years(store)
    return store


MIDYEAR = date(2015, 12, 31)
LIABILITY = [fact("aal", 1000, MIDYEAR), fact("discount_rate", 0.07, MIDYEAR)]


def test_assets_of_the_liabilitys_date_are_preferred_to_a_better_source():
    store = built(*LIABILITY, fact("mva", 700, MIDYEAR, "ppd"), fact("mva", 750))
    assert store.rows("SELECT as_of, mva, flags FROM plan_years") == [{"as_of": MIDYEAR, "mva": 700, "flags": []}]


def test_the_users_own_assets_are_used_whatever_their_date():
    store = built(*LIABILITY, fact("mva", 700, MIDYEAR), fact("mva", 750, source="typed"))
    assert store.rows("SELECT mva, flags FROM plan_years") == [{"mva": 750, "flags": ["liability_rolled"]}]


def test_each_input_has_its_origin_and_a_borrowed_one_the_page_that_lent_it():
    earlier = date(2012, 6, 30)
    lent = [fact("aal_retired", 600, MIDYEAR, page=7), fact("cola_type", "none", MIDYEAR, page=8)]
    store = built(*LIABILITY, *lent, fact("aal", 800, earlier, page=9), fact("ava", 600, earlier))
    found = store.execute("SELECT field, origin, page FROM plan_year_inputs WHERE fiscal_year = 2012").fetchall()
    assert set(found) >= {
        ("aal", "read", 9),
        ("aal_retired", "borrowed", 7),
        ("cola_type", "borrowed", 8),
        ("discount_rate", "assumed", None),
        ("mva", "assumed", None),
    }
    panel = load_panel(store)
    assert (panel.assumed("mva")[0], panel.borrowed("retired_share")[0], panel["retired_share_year"][0]) == (
        True,
        True,
        2016,
    )
