import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.models.inputs.rows import funded, prepared

DISCLOSED = {"aal_retired": 550, "cola_type": "fixed", "cola_rate": 0.03}
DISCLOSED |= {"tpl": 1000, "gasb_discount_rate": 0.075, "npl_minus_1": 330, "npl_plus_1": 90}


def test_one_years_disclosures_inform_the_plans_other_years_as_borrowed():
    panel = prepared(funded(2005), funded(2016, **DISCLOSED))
    for name, value in {"retired_share": 0.55, "cola_rate": 0.03, "sensitivity_down": 1.13}.items():
        assert panel[name].tolist() == pytest.approx([value, value])
        assert panel.borrowed(name).tolist() == [True, False]
        assert panel[f"{name}_year"][0] == 2016


def test_nothing_is_borrowed_from_another_plan():
    panel = prepared(funded(2016, **DISCLOSED), funded(2016, plan_id="b"))
    assert (panel.assumed("cola_rate")[1], panel.has("sensitivity_down")[1]) == (True, False)


def test_a_borrowed_split_is_younger_in_a_year_that_paid_less():
    panel = prepared(funded(2005, benefit_payments=30), funded(2016, benefit_payments=60, **DISCLOSED))
    assert panel["retired_share"][0] < 0.45


def test_a_cola_rate_is_not_lent_to_a_year_with_another_kind_of_cola():
    panel = prepared(funded(2010, **DISCLOSED), funded(2016, cola_type="none"))
    assert panel["cola_rate"].tolist() == [0.03, 0]


def test_sensitivities_in_another_scale_are_not_used():
    panel = prepared(funded(**DISCLOSED | {"npl_minus_1": 0.33, "npl_plus_1": 90_000}))
    assert not panel.has("sensitivity_rate")[0]


@given(st.permutations(range(5)))
def test_the_order_of_rows_does_not_matter(order):
    rows = [funded(2010, **DISCLOSED), funded(2012), funded(2014, cola_rate=0.01), funded(2016), funded(plan_id="b")]
    straight, shuffled = prepared(*rows), prepared(*(rows[i] for i in order))
    for name in ("cola_rate", "retired_share", "sensitivity_up", "liability"):
        np.testing.assert_array_equal(shuffled[name], straight[name][list(order)])
