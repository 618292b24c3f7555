"""Sentences that give an assumption for some of a report's plans, or a different one for each."""

from textwrap import fill

import pytest

from tests.extractors.reports.drawing import government, holds, newest

NOTE = """
Note 9 - Pension Plans

The City sponsors three single-employer defined benefit pension plans: the General Employees' Pension Plan (GEPP),
the Police Pension Plan and the Firefighters' Pension Plan.

                                              General            Police        Firefighters
Total pension liability                  $ 42,410,300      $ 22,410,300      $ 11,200,415
Plan fiduciary net position                40,100,100        20,100,110        10,640,220
Net pension liability                    $  2,310,200      $  2,310,190      $    560,195

"""


def by_plan(sentence, field):
    reading = government(NOTE + fill(sentence, 105))
    return tuple(newest(reading, plan).get(field) for plan in ("General", "Police", "Fire"))


@pytest.mark.parametrize(
    ("ending", "rates"),
    [
        ("was 7.5% for the Police Plan, 7.25% for the Firefighters' Plan and 7% for GEPP.", (0.07, 0.075, 0.0725)),
        ("was 7.5% for Police and Firefighters and 7% for General Employees.", (0.07, 0.075, 0.075)),
        ("was 7% (General), 7.5% (Police) and 7.25% (Fire).", (0.07, 0.075, 0.0725)),
        ("was 7%, 7.5% and 7.25% for the General, Police and Fire plans, respectively.", (0.07, 0.075, 0.0725)),
        ("of the Police and Fire plans was 7.5 percent and 7.25 percent, respectively.", (None, 0.075, 0.0725)),
        ("was 7% and 7.5% for the General, Police and Fire plans, respectively.", (None, None, None)),
        ("was 7% (7.5% for the Police Plan).", (0.07, 0.075, 0.07)),
        ("was 7% for all plans except the Police Pension Plan, which used 6.1%.", (0.07, 0.061, 0.07)),
        ("was 7.5% for Police, and 7.25% for the other plans.", (0.0725, 0.075, 0.0725)),
        ("for the Police Pension Plan was 7.5% and for the Fire Plan was 7.25%.", (None, 0.075, 0.0725)),
        ("for the Police and Firefighters' plans was 7.5%.", (None, 0.075, 0.075)),
        ("was 7% for each plan.", (0.07, 0.07, 0.07)),
        ("was 7.25% for 2019 and 7% for 2020.", (0.07, 0.07, 0.07)),
        ("was 7.25% and 7% for 2019 and 2020, respectively.", (0.07, 0.07, 0.07)),
    ],
)
def test_each_plan_gets_its_own_rate_from_a_list(ending, rates):
    sentence = f"The discount rate used to measure the total pension liability {ending}"
    assert by_plan(sentence, "gasb_discount_rate") == rates


@pytest.mark.parametrize(
    ("sentence", "rates"),
    [
        ("Investment rate of return: General 7.00%; Police 7.50%; Fire 7.25%", (0.07, 0.075, 0.0725)),
        ("The assumptions included an 8.0% investment rate of return (7.5% for police).", (0.08, 0.075, 0.08)),
        ("The investment return assumption for all systems is 7.75%.", (0.0775, 0.0775, 0.0775)),
        ("For police officers, the assumed investment return is 7.5%.", (None, 0.075, None)),
        (
            "The Police Pension Plan assumes an investment return of 7.5%, while GEPP assumes an interest rate of 7%.",
            (0.07, 0.075, None),
        ),
    ],
)
def test_an_assumed_return_goes_to_the_plans_that_its_clause_names(sentence, rates):
    assert by_plan(sentence, "discount_rate") == rates


def test_each_plan_gets_its_own_cost_method():
    sentence = "The actuarial cost method is entry age normal for General Employees and frozen entry age for Police."
    assert by_plan(sentence, "cost_method") == ("entry_age_normal", "frozen_entry_age", None)


def test_one_groups_increase_is_not_lent_to_the_others():
    sentence = "Police retirees receive an annual cost-of-living adjustment of 3%."
    assert by_plan(sentence, "cola_rate") == (None, 0.03, None)


def test_a_sensitivity_table_gives_the_rate_between_its_outer_two():
    table = """
Sensitivity of the net pension liability
                    1% Decrease (6.75%)      Current Rate      1% Increase (8.75%)
Police                      $ 5,200,300       $ 2,310,190              $   110,400
"""
    assert newest(government(NOTE + table), "Police")["gasb_discount_rate"] == 0.0775


def test_paragraphs_on_funded_status_name_their_plans_with_no_heading():
    paragraph = (
        "As of October 1, 2019, the most recent actuarial valuation date, the {} Retirement Plan was {}% funded. The "
        "actuarial accrued liability for benefits was ${:,} and the actuarial value of assets was ${:,}."
    )
    police = fill(paragraph.format("Police Officers'", 80.0, 20_100_400, 16_080_320), 105)
    fire = fill(paragraph.format("Firefighters'", 75.0, 12_400_400, 9_300_300), 105)
    reading = government(f"Note 10 - Pension Plans\n\nThe City has two single-employer plans.\n\n{police}\n\n{fire}")
    assert [newest(reading, plan)["aal"] for plan in ("Police", "Fire")] == [20_100_400, 12_400_400]


def test_a_rate_for_a_name_that_is_not_known_is_not_given_to_the_plan_named_next():
    sentence = "The assumed investment return is 7.25% for those who joined early and 6% for the Police Plan."
    assert by_plan(sentence, "discount_rate") == (None, 0.06, None)


def test_assumptions_in_columns_with_a_row_for_each_plan():
    table = """
Actuarial assumptions
                                 Actuarial                Investment
Plan                             Cost Method            Rate of Return      Inflation
General                          Entry age                   8.25%            3.00%
Police                           Projected unit credit       7.50%            3.25%
"""
    police = newest(government(NOTE, table), "Police")
    holds(police, discount_rate=0.075, inflation=0.0325, cost_method="projected_unit_credit")
