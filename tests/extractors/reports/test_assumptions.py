"""The many ways in which reports word their assumptions, and the look-alikes that are none."""

import pytest

from tests.extractors.reports.drawing import newest, series, valuation


def assumptions(text):
    return newest(valuation(f"Actuarial Assumptions and Cost Method\n\n{text}"))


@pytest.mark.parametrize(
    ("text", "field", "value"),
    [
        ("Investment rate of return        7.25%, net of expenses", "discount_rate", 0.0725),
        ("Investment Return\n7.38% per year, net of investment expenses.", "discount_rate", 0.0738),
        ("Interest:  7-3/4% per annum, compounded annually.", "discount_rate", 0.0775),
        ("The investment return rate assumed in the valuation is 7.70% per year.", "discount_rate", 0.077),
        ("The assumptions included (a) an 8.00 percent investment rate of return.", "discount_rate", 0.08),
        (
            "The assumptions included a rate of return on the investment of present and future\nassets of 8% a year.",
            "discount_rate",
            0.08,
        ),
        ("The assumed rate of return is seven and one-half percent (7.5%).", "discount_rate", 0.075),
        ("Net Investment Return:      7.00%\nInterest on member accounts:      2.00%", "discount_rate", 0.07),
        ("Investment rate of return      7.50%, including inflation at 2.75%", "inflation", 0.0275),
        ("Wage inflation       3.50%\nPrice inflation      2.50%", "inflation", 0.025),
        ("Wage inflation       3.50%\nPrice inflation      2.50%", "wage_growth", 0.035),
        ("We assume salary increases of 4.0% a year, attributable to inflation.", "inflation", 0.04),
        ("Total payroll is assumed to increase 3.00% per year.", "wage_growth", 0.03),
        ("Salary increases       5.00% per year", "salary_growth", 0.05),
        ("Actuarial cost method      Projected unit credit", "cost_method", "projected_unit_credit"),
        ("Actuarial cost method      Aggregate Entry Age Normal", "cost_method", "entry_age_normal"),
        ("Funding Method\nFrozen Entry Age Actuarial Cost Method.", "cost_method", "frozen_entry_age"),
        ("Costs are found by the aggregate cost method.", "cost_method", "aggregate"),
        ("Cost-of-living adjustments      None", "cola_rate", 0.0),
        ("The plan does not provide for automatic cost of living adjustments.", "cola_type", "none"),
        ("Retirees receive a cost-of-living adjustment of 3% compounded annually.", "cola_type", "fixed"),
        ("The COLA equals the change in the CPI, up to a maximum of 2% a year.", "cola_type", "cpi_capped"),
        ("The COLA equals the change in the CPI, up to a maximum of 2% a year.", "cola_cap", 0.02),
        ("The average expected retirement age of active members is 61.4.", "retirement_age", 61.4),
    ],
)
def test_an_assumption_is_read_however_it_is_worded(text, field, value):
    assert assumptions(text).get(field) == value


@pytest.mark.parametrize(
    ("text", "field"),
    [
        ("The actual rate of return on the market value of assets was 6.2%.", "discount_rate"),
        ("The assumed real rate of return is 4.50%.", "discount_rate"),
        ("The assumed investment return was 7.75% in the previous valuation.", "discount_rate"),
        ("If the assumed investment return were 6.50%, the liability would be higher.", "discount_rate"),
        ("Salary increases       3.75% to 14.50%", "wage_growth"),
        ("Members hired after July 1, 2012 receive a COLA of 1.5% compounded annually.", "cola_type"),
    ],
)
def test_a_look_alike_is_not_taken_for_an_assumption(text, field):
    assert field not in assumptions(text)


def test_the_rate_now_assumed_beats_the_one_that_a_history_of_changes_mentions():
    text = "In 2012 the assumed investment return was lowered from 8.00% to 7.75%.\n\nInterest rate       7.25%"
    assert assumptions(text)["discount_rate"] == 0.0725


def test_an_earlier_year_gets_a_rate_only_where_the_report_gives_one_for_it():
    assert series(valuation("Actuarial Assumptions\n\nInterest rate      7.25%"), "discount_rate") == {
        "2020-06-30": 0.0725
    }
    reading = valuation("""
        Actuarial Assumptions
                                          June 30, 2020      June 30, 2019
        Investment rate of return                 7.25%              7.50%
    """)
    assert series(reading, "discount_rate") == {"2020-06-30": 0.0725, "2019-06-30": 0.075}


@pytest.mark.parametrize(
    "text",
    [
        "The investment return of 6.2% fell short of the assumption.",
        "The fund had an investment return of 8.9% for the year, which was better than expected.",
        "The national median of investment return assumptions is 7.25%.",
        "We recommend an investment return assumption of 7.0%.",
        "The assumed interest rate is 6.0% for converting lump sums to annuities.",
        "The assumed investment return is 4.75% above inflation.",
        "The investment return assumption is 4.0% for health benefits.",
    ],
)
def test_a_return_that_is_earned_proposed_real_or_for_another_purpose_is_not_the_discount_rate(text):
    assert "discount_rate" not in assumptions(text)


def test_assets_that_are_assumed_to_earn_a_rate():
    assert assumptions("Assets are assumed to earn 7.25% per year.")["discount_rate"] == 0.0725


def test_a_heading_that_says_when_its_assumption_took_effect():
    text = "Rate of Investment Return (effective June 30, 2017)\n7.00% per annum, net of expenses."
    assert assumptions(text)["discount_rate"] == 0.07
