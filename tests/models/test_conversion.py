import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from models.conversion import accumulated_benefits, convert, entry_age_factor, entry_age_liability
from tests.cases import panel_of

TABLE_3_4 = {
    25: (47, 23, 21, 20),
    20: (56, 31, 29, 28),
    15: (66, 42, 40, 38),
    10: (76, 56, 54, 53),
    5: (88, 75, 74, 73),
    0: (100, 100, 100, 100),
}


@pytest.mark.parametrize(
    ("raises", "age", "liability", "abo"),
    [
        (0.0, 35, 15_536, 7_301),
        (0.0, 50, 121_188, 92_639),
        (0.0, 59, 275_326, 268_519),
        (0.05, 35, 10_088, 2_156),
        (0.05, 50, 104_917, 56_872),
        (0.05, 53, 146_320, 95_375),
        (0.05, 60, 300_000, 300_000),
    ],
)
def test_the_model_employee_matches_tables_3_2_and_3_3_to_the_dollar(raises, age, liability, abo):
    assert round(entry_age_liability(60 - age, 0.08, raises)) == liability
    assert round(accumulated_benefits(60 - age, 0.08, raises)) == abo


@pytest.mark.parametrize("years", TABLE_3_4)
def test_factors_match_table_3_4(years):
    factors = entry_age_factor(years, 0.08, np.array([0, 0.045, 0.05, 0.055]))
    assert tuple(np.round(100 * factors)) == TABLE_3_4[years]


def test_the_factor_at_53_rises_as_the_rate_falls():
    assert list(np.round(100 * entry_age_factor(7, np.array([0.08, 0.04]), 0.05), 1)) == [65.2, 73.6]


@given(st.floats(0, 45), st.floats(0.01, 0.1))
def test_with_raises_equal_to_the_rate_the_factor_only_removes_raises(years, rate):
    assert entry_age_factor(years, rate, rate) == pytest.approx((1 + rate) ** -min(years, 29))


def test_the_southeast_plan_has_about_seven_years_to_retirement_and_the_papers_factor():
    southeast = {"active_avg_age": 44, "active_avg_service": 10, "retirement_age": 59, "salary_growth": 0.055}
    conversion = convert(panel_of(southeast | {"discount_rate": 0.0775}))
    assert round(conversion.years_to_retirement[0]) == 7
    assert conversion.factor == pytest.approx(0.65, abs=0.02)


@pytest.mark.parametrize(
    ("changes", "basis", "factor"),
    [
        ({"conversion_factor": 0.7, "abo_active": 270e6, "pvab": 910e6}, "given", 0.7),
        ({"abo_active": 270e6, "pvab": 910e6}, "abo_active", 0.6),
        ({"pvab": 910e6, "cost_method": "unit_credit"}, "pvab", 0.8),
        ({"pvab": 910e6, "aal_retired": 500e6}, "pvab", 0.8),
        ({"cost_method": "unit_credit"}, "unit_credit", 1),
        (
            {"cost_method": "projected_unit_credit", "salary_growth": 0.05, "active_avg_age": None},
            "projected_unit_credit",
            1.05**-7,
        ),
        ({"active_avg_age": None}, "default", 0.65),
        ({"active_avg_age": None, "pvab": 560e6}, "default", 0.65),
    ],
)
def test_the_best_evidence_sets_the_factor(changes, basis, factor):
    conversion = convert(panel_of(changes))
    assert conversion.basis[0] == basis
    assert conversion.factor == pytest.approx(factor)
    assert conversion.retired_abo + conversion.active_abo == pytest.approx(550e6 + 450e6 * factor)


def test_a_plan_with_no_actives_has_an_abo_equal_to_its_liability():
    conversion = convert(panel_of({"aal_active": 0, "aal_retired": 1000e6, "pvab": 990e6}))
    assert conversion.retired_abo + conversion.active_abo == pytest.approx(1000e6)


def test_younger_members_have_earned_less_of_their_liability():
    conversion = convert(panel_of(*({"active_avg_age": age, "retirement_age": 60} for age in (38, 45, 52))))
    assert set(conversion.basis) == {"formula"}
    assert (np.diff(conversion.factor) > 0).all()
