import pytest

from tests.stores import empty_store
from warehouse.lookup import PlanNotFound, find_plan


@pytest.fixture(scope="module")
def store():
    store = empty_store()
    store.replace(
        "plans",
        {
            "plan_id": ["hi-ers", "tx-teachers", "tx-ers"],
            "plan_name": ["Employees' Retirement System of Hawaii", "Teacher Retirement System of Texas", "Texas ERS"],
            "ppd_id": [30, 108, None],
            "other_names": [["Hawaii ERS"], [], None],
            "former_ids": [[], ["tx-trs"], None],
        },
    )
    return store


@pytest.mark.parametrize(
    "text", ["tx-teachers", "108", "tx-trs", "texas teachers", "Teachers, Texas", "texs teacher", "teach"]
)
def test_a_plan_is_found_by_id_number_or_loose_name(store, text):
    assert find_plan(store, text)["plan_id"] == "tx-teachers"


@pytest.mark.parametrize(("text", "message"), [("texas", "fits 2 plans"), ("ohio police", "no plan"), ("", "no plan")])
def test_it_does_not_guess(store, text, message):
    with pytest.raises(PlanNotFound, match=message):
        find_plan(store, text)
