"""A government's own annual report: its plans' notes stand among those on health and cost-sharing systems."""

from tests.extractors.reports.drawing import government, newest, series

POLICE = """
    Note 9 - Defined Benefit Pension Plans

    Police Pension Plan

    The Police Pension Plan is a single-employer defined benefit pension plan. The net pension
    liability was measured as of December 31, 2019. At that date membership consisted of:

      Inactive employees or beneficiaries currently receiving benefits        36
      Inactive employees entitled to but not yet receiving benefits            4
      Active employees                                                        39

    Actuarial Assumptions

      Inflation                        2.50%
      Investment rate of return        7.00%

                                                        Increase (Decrease)
                                           Total Pension    Plan Fiduciary      Net Pension
                                             Liability       Net Position        Liability
    Balance at 12/31/2018                    $56,000,100       $25,000,000      $31,000,100
    Changes for the year:
      Service cost                             1,094,625                 -        1,094,625
      Benefit payments, including refunds
        of employee contributions             (2,235,155)       (2,235,155)               -
      Other                                    3,550,997         4,372,906         (821,909)
    Balance at 12/31/2019                    $58,410,567       $27,137,751      $31,272,816
"""
SENSITIVITY = """
    Sensitivity of the net pension liability to changes in the discount rate

                                  1% Decrease      Current Rate      1% Increase
                                    (4.89%)           (5.89%)          (6.89%)
    Net pension liability         $40,307,489       $31,272,816      $23,988,017
"""
COST_SHARING = """
    Teacher Retirement System

    The City participates in the Teacher Retirement System (TRS), a cost-sharing multiple-employer
    defined benefit pension plan, and reports its proportionate share of the net pension liability.

      Total pension liability           $209,961,325,288
      Plan fiduciary net position       (157,978,199,075)
      Net pension liability              $51,983,126,213

    Actuarial Assumptions

      Inflation                        2.30%
      Investment rate of return        7.25%

                                  1% Decrease      Current Rate      1% Increase
                                    (6.25%)           (7.25%)          (8.25%)
    Proportionate share            $4,307,489        $3,272,816       $2,988,017
"""
HEALTH = """
    Note 10 - Other Postemployment Benefits

    Retirees who draw a pension may stay in the City's health plan. The pension plans pay none of it.

    Actuarial          Actuarial Value     Actuarial Accrued       Unfunded
    Valuation Date        of Assets            Liability              AAL
    12/31/2019           $1,000,000           $9,400,300          $8,400,300

    The actuarial assumptions included a 4.00% investment rate of return.
"""


def test_a_pension_note_gives_the_plans_figures_at_the_measurement_date():
    reading = government(POLICE, SENSITIVITY)
    assert [(plan.name, plan.state) for plan in reading.plans] == [("City of Birch Police Pension Plan", "TX")]
    assert series(reading, "tpl") == {"2019-12-31": 58_410_567, "2018-12-31": 56_000_100}
    assert series(reading, "benefit_payments") == {"2019-12-31": 2_235_155}
    expected = {
        "mva": 27_137_751,
        "discount_rate": 0.07,
        "gasb_discount_rate": 0.0589,
        "npl_minus_1": 40_307_489,
        "npl_plus_1": 23_988_017,
        "active_count": 39,
        "retiree_count": 36,
        "normal_cost": 1_094_625,
    }
    assert expected.items() <= newest(reading).items()


def test_a_schedule_headed_by_fiscal_years_is_moved_to_its_measurement_dates():
    reading = government(
        POLICE,
        """
        Police Pension Plan
        Schedule of Changes in the Net Pension Liability

        Fiscal year ended September 30                  2020             2019             2018
        Total pension liability - beginning      $56,000,100      $53,000,000      $50,000,000
        Total pension liability - ending          58,410,567       56,000,100       53,000,000
        Plan fiduciary net position - ending      27,137,751       25,000,000       24,000,000
        Net pension liability                     31,272,816       31,000,100       29,000,000
        Covered payroll                            3,538,459        3,400,000        3,300,000
        """,
    )
    assert series(reading, "tpl") == {"2019-12-31": 58_410_567, "2018-12-31": 56_000_100, "2017-12-31": 53_000_000}
    assert series(reading, "payroll")["2019-12-31"] == 3_538_459


def test_a_sensitivity_table_may_give_each_rate_a_row_of_its_own():
    figures = newest(
        government(
            POLICE,
            """
            Sensitivity of the net pension liability to changes in the discount rate

            1% Decrease                            6.15%
            Net Pension Liability            $40,307,489
            Current Discount Rate                  7.15%
            Net Pension Liability            $31,272,816
            1% Increase                            8.15%
            Net Pension Liability            $23,988,017
            """,
        )
    )
    assert (figures["npl_minus_1"], figures["gasb_discount_rate"]) == (40_307_489, 0.0715)


def test_a_sensitivity_table_of_the_total_liability_is_set_aside():
    reading = government(POLICE, SENSITIVITY.replace("31,272,816", "58,410,567").replace("40,3", "67,4"))
    assert "npl_minus_1" not in newest(reading)
    assert any(fact.field == "npl_minus_1" and "total liability" in fact.note for fact in reading.set_aside)


def test_a_misprinted_sensitivity_table_is_set_aside():
    reading = government(POLICE, SENSITIVITY.replace("$40,307,489", "   $307,489"))
    assert "npl_minus_1" not in newest(reading)
    assert any("does not lie between" in fact.note for fact in reading.set_aside)


def test_health_benefits_and_cost_sharing_systems_lend_the_plan_nothing():
    reading = government(POLICE, SENSITIVITY, COST_SHARING, HEALTH)
    assert reading.facts == government(POLICE, SENSITIVITY).facts


def test_a_government_with_only_a_share_in_a_cost_sharing_plan_has_no_plan():
    reading = government(COST_SHARING, HEALTH)
    assert (reading.status, reading.facts) == ("no_data", [])
    assert "cost-sharing" in reading.message


def test_a_plan_that_no_heading_names_takes_its_name_from_its_description():
    note = POLICE.replace("    Police Pension Plan\n", "").replace(
        "The Police Pension Plan is a single-employer defined benefit pension plan.",
        "The City participates in the Texas Municipal Retirement System (TMRS), an agent plan.",
    )
    (plan,) = government(note).plans
    assert plan.name == "City of Birch Texas Municipal Retirement System"


def test_funded_status_is_read_from_prose_and_dated_by_its_paragraph():
    reading = government("""
        Fire Retirement System

        As of June 30, 2019, the most recent actuarial valuation date, the pension plan was 92.7 percent
        funded. The actuarial accrued liability for benefits was $168,863,574 and the actuarial value of
        assets was $156,459,851, resulting in an unfunded actuarial accrued liability of $12,403,723. The
        covered payroll (annual payroll of active employees) was $10,939,952.
    """)
    assert series(reading, "aal") == {"2019-06-30": 168_863_574}
    assert series(reading, "payroll") == {"2019-06-30": 10_939_952}
