from datetime import date

import numpy as np
import pytest

from models.methods import fifteen_year
from tests.cases import case_of

# Norcross's Figures 2 and 3, in thousands: assets, accrued liability, unfunded at market, percent funded at market.
# She misprints Judiciary's 41% as 44%, and County and Municipal Other's 31,283 as 31,238.
DELAWARE = np.array(
    [
        (7_270_430, 7_949_855, 10_130_316, 42),
        (366, 264, 211, 63),
        (292_262, 324_898, 418_878, 41),
        (59_279, 65_946, 85_064, 41),
        (179_816, 186_901, 229_275, 44),
        (23_851, 25_189, 31_283, 43),
        (14_972, 30_149, 51_018, 23),
        (18_930, 23_039, 31_498, 38),
        (2_748, 293_808, 640_342, 0),
    ]
)


@pytest.fixture(scope="module")
def delaware():
    plans = ({"ava": 1000 * ava, "aal": 1000 * aal, "mva": None} for ava, aal, *_ in DELAWARE)
    return fifteen_year.value(case_of(*plans, par_10=0.0167, par_20=0.0238))


def test_the_yield_of_june_2012_is_rounded_up_to_2_03_percent(delaware):
    assert delaware.discount_rate == pytest.approx(0.0203)


def test_delaware_state_employees_match_the_text_box(delaware):
    assert round(delaware.liability[0]) == 17_400_746_154
    assert round(delaware.assets[0] / delaware.liability[0], 3) == 0.418


def test_all_nine_plans_match_figure_3(delaware):
    assert (delaware.liability - delaware.assets) / 1000 == pytest.approx(DELAWARE[:, 2], abs=1)
    assert list(np.round(100 * delaware.assets / delaware.liability)) == list(DELAWARE[:, 3])


def test_the_nine_plans_together_are_40_percent_funded(delaware):
    assert round(delaware.assets.sum() / delaware.liability.sum(), 2) == 0.40
    assert (delaware.liability - delaware.assets).sum() / 1000 == pytest.approx(11_617_889, abs=5)
    assert round(DELAWARE[:, 0].sum() / DELAWARE[:, 1].sum(), 3) == 0.883


def test_a_rolled_liability_is_set_against_the_market_assets_of_its_new_date():
    assert list(fifteen_year.value(case_of({}, {"mva_date": date(2016, 6, 30)})).assets) == [780e6, 750e6]
