"""One plan's valuation or annual report, in the layouts that actuaries use."""

import pytest

from tests.extractors.reports.drawing import VALUATION, newest, read, series, valuation


def test_a_figure_comes_with_its_page_snippet_evidence_and_place():
    fact = next(fact for fact in valuation().facts if fact.field == "aal")
    assert (fact.value, str(fact.as_of), fact.page) == (90_400_300, "2020-06-30", 2)
    assert "Actuarial accrued liability" in fact.snippet
    assert "unfunded liability" in fact.note
    assert fact.confidence > 0.9
    left, top, right, bottom = fact.box
    assert (left * 612, right * 612) == pytest.approx((40 + 50 * 4.8, 40 + 61 * 4.8), abs=1)
    assert top * 792 < 792 - 710 < bottom * 792


def test_the_plan_is_named_with_its_sponsor_and_state():
    (plan,) = valuation().plans
    assert (plan.name, plan.state, plan.year_end_month) == ("City of Alder Employees' Retirement System", "OH", 6)


def test_a_schedule_in_thousands_gives_every_year_whichever_way_it_runs():
    reading = valuation("""
        Schedule of Funding Progress
        (Dollars in thousands)

        Actuarial        Actuarial        Actuarial
        Valuation         Value of         Accrued         Unfunded      Funded      Covered
          Date             Assets       Liability (AAL)       AAL         Ratio      Payroll
        6/30/2017         $60,100         $78,300          $18,200        76.8%      $19,000
        6/30/2018          63,900          82,000           18,100        77.9        19,800
        6/30/2019          67,000          86,100           19,100        77.8        20,300
    """)
    assert series(reading, "aal") == {
        "2020-06-30": 90_400_300,
        "2019-06-30": 86_100_200,
        "2018-06-30": 82_000_000,
        "2017-06-30": 78_300_000,
    }
    assert series(reading, "payroll")["2017-06-30"] == 19_000_000


def test_a_table_that_states_no_scale_takes_it_from_a_figure_that_it_repeats():
    reading = valuation("""
        History of Funded Status

        June 30      Valuation Assets    Accrued Liability    Unfunded Liability
         2018             63,900               82,000               18,100
         2019             67,000               86,100               19,100
    """)
    assert series(reading, "ava")["2018-06-30"] == 63_900_000


def test_a_scale_stated_pages_away_is_found_from_the_number_of_members():
    reading = read(
        VALUATION,
        """
        Valuation Results as of June 30, 2020

        Number of active members                   4,210
        Number of retirees and beneficiaries       3,150

        Actuarial accrued liability           $2,904,300
        Actuarial value of assets              2,202,100
        Unfunded actuarial accrued liability     702,200
        """,
    )
    assert newest(reading)["aal"] == 2_904_300_000
    assert newest(reading)["active_count"] == 4210


def test_a_solvency_test_splits_the_liability_and_gives_it_for_earlier_years():
    reading = valuation("""
        Solvency Test

                           (1)              (2)                 (3)
                         Active           Retirees        Active Members
        Valuation        Member             and         (Employer Financed       Valuation
          Date        Contributions     Beneficiaries         Portion)             Assets
        06/30/18       $9,000,000       $45,000,500         $28,000,100         $63,900,000
        06/30/20       10,100,000        50,200,000          30,100,300          70,200,100
    """)
    assert series(reading, "aal")["2018-06-30"] == 82_000_600
    assert newest(reading)["aal_retired"] == 50_200_000
    active = next(fact for fact in reading.facts if fact.field == "aal_active")
    assert active.value == 40_200_300
    assert "10,100,000" in active.note and "30,100,300" in active.note


def test_the_value_of_all_future_benefits_gives_the_retired_part_but_not_the_active():
    figures = newest(
        valuation("""
        Liabilities as of June 30, 2020

        Present Value of Benefits
          Active Members
            Retirement Benefits                 51,000,000
            Disability Benefits                  2,500,000
          Service Retirees                      44,000,000
          Beneficiaries                          4,100,000
          Disability Retirees                    2,100,000
          Terminated Vested                      3,000,000
        Total                                  106,700,000
        Total Actuarial Accrued Liability       90,400,300
    """)
    )
    assert (figures["aal"], figures["aal_retired"]) == (90_400_300, 50_200_000)
    assert "aal_active" not in figures


def test_a_section_named_beside_its_rows_is_not_part_of_their_labels():
    figures = newest(
        valuation("""
        Summary of Key Valuation Results

                                                                               2020            2019
        Actuarial accrued      Retired participants and beneficiaries    $50,200,000     $47,000,000
        liability:             Inactive vested participants                3,000,000       2,900,000
                               Active participants                        37,200,300      36,200,200
                               Total                                      90,400,300      86,100,200
        Assets:                Market value of assets (MVA)              $68,500,000     $66,100,000
        Demographic data:      Number of active participants                     310             305
                               Number of retired participants                    220             214
    """)
    )
    expected = {"aal_retired": 50_200_000, "aal_active": 37_200_300, "mva": 68_500_000, "active_count": 310}
    assert expected.items() <= figures.items()


@pytest.mark.parametrize(
    "headings",
    [
        "After Change      Before Change",
        "  New Assump         Old Assump",
        "      Actual       Hypothetical",
    ],
)
def test_a_column_before_a_change_is_passed_over(headings):
    reading = read(
        VALUATION,
        f"""
        Valuation Results
                                                     {headings}
                                                    June 30, 2020      June 30, 2020
        Actuarial accrued liability                   $90,400,300        $88,000,000
        Actuarial value of assets                      70,200,100         70,200,100
        Unfunded actuarial accrued liability           20,200,200         17,799,900
        """,
    )
    assert series(reading, "aal") == {"2020-06-30": 90_400_300}


def test_two_figures_with_equal_claims_are_both_set_aside():
    reading = valuation(
        "Plan Assets as of June 30, 2020\n\nMarket value of assets     $68,500,000",
        "Plan Assets as of June 30, 2020\n\nMarket value of assets     $71,900,000",
    )
    assert "mva" not in newest(reading)
    doubtful = [fact for fact in reading.set_aside if fact.field == "mva"]
    assert {fact.value for fact in doubtful} == {68_500_000, 71_900_000}
    assert all("as good a claim" in fact.note and fact.confidence < 0.5 for fact in doubtful)


def test_columns_are_dated_by_the_valuation_and_not_by_the_year_that_it_funds():
    reading = read(
        VALUATION,
        """
        Summary of Report

        Valuation Date                                  6/30/2020          6/30/2019
        Applicable to Fiscal Year Ending                6/30/2022          6/30/2021
        Actuarial accrued liability                   $90,400,300        $86,100,200
        Actuarial value of assets                      70,200,100         67,000,150
        """,
    )
    assert series(reading, "ava") == {"2020-06-30": 70_200_100, "2019-06-30": 67_000_150}


def test_projections_give_nothing():
    reading = valuation("""
        Funded Status in Later Years

        June 30     Actuarial Accrued Liability    Actuarial Value of Assets
         2020               90,400,300                    70,200,100
         2021               94,000,000                    74,000,000
         2022               98,000,000                    78,000,000
         2023              102,000,000                    83,000,000
    """)
    assert max(series(reading, "aal")) == "2020-06-30"


def test_health_benefits_and_totals_that_include_them_are_left_out_in_every_year():
    reading = read(
        VALUATION,
        """
        Funded Status as of June 30                    2020            2019
        Pension
          Actuarial Accrued Liability            90,400,300      86,100,200
          Valuation Assets                       70,200,100      67,000,150
        Healthcare
          Actuarial Accrued Liability            30,000,000      29,000,000
          Valuation Assets                       25,000,000      24,000,000
        Total
          Actuarial Accrued Liability           120,400,300     115,100,200
          Valuation Assets                       95,200,100      91,000,150
        """,
        """
        Historical Funded Status

        Valuation Date      Accrued Liability    Valuation Assets    Unfunded Liability
        June 30, 2018          110,000,000          88,000,000           22,000,000
        June 30, 2019          115,100,200          91,000,150           24,100,050
        June 30, 2020          120,400,300          95,200,100           25,200,200
        """,
    )
    assert series(reading, "aal") == {"2020-06-30": 90_400_300, "2019-06-30": 86_100_200}


def test_classes_of_member_are_not_plans():
    reading = read(
        VALUATION,
        """
        Development of Employer Cost as of June 30, 2020

                                            Police and Fire     All Other Employees     All Employees
        Actuarial accrued liability              30,000,100              60,400,200        90,400,300
        Actuarial value of assets                25,000,000              45,200,100        70,200,100
        Unfunded liability                        5,000,100              15,200,100        20,200,200
        """,
    )
    assert len(reading.plans) == 1
    assert newest(reading)["aal"] == 90_400_300


def test_head_counts_are_summed_and_averages_are_those_of_active_members():
    figures = newest(
        valuation("""
        Participant Data
                                           June 30, 2020
        Active Members
          Number                                     310
          Number Vested                              200
          Covered Annual Payroll             $21,000,000
          Average Age                               44.6
          Average Age at Hire                       33.1
          Average Past Service                      11.5
        Service Retirees
          Number                                     180
          Average Age                               69.2
        Disability Retirees
          Number                                      15
        Beneficiaries
          Number                                      25
        Terminated Vested Members
          Number                                      40
    """)
    )
    expected = {"active_count": 310, "retiree_count": 220, "active_avg_age": 44.6, "active_avg_service": 11.5}
    assert expected.items() <= figures.items()
    assert figures["payroll"] == 21_000_000


def test_a_statement_gives_payments_and_contributions_without_counting_subtotals_twice():
    figures = newest(
        valuation("""
        Statement of Changes in Fiduciary Net Position
        Year Ended June 30, 2020

        Additions
          Contributions
            Employer                                   $3,000,000
            Members                                     1,500,000
              Total contributions                       4,500,000
          Net investment income                         3,400,000
        Deductions
          Retirement benefits                           4,800,000
          Disability benefits                             400,000
          Refunds of contributions                        200,000
          Administrative expenses                         100,000
        Net position restricted for pensions
          Beginning of year                            66,100,000
          End of year                                 $68,500,000
    """)
    )
    assert (figures["contributions"], figures["benefit_payments"], figures["mva"]) == (4_500_000, 5_200_000, 68_500_000)


def test_the_low_default_risk_measure_is_not_the_accrued_liability():
    figures = newest(
        valuation("""
        Low-Default-Risk Obligation Measure

                                           Funding Valuation              LDROM
        Actuarial accrued liability              $90,400,300       $121,700,000

        The LDROM uses the yield of an index of high-quality bonds, which was 4.85% at the valuation date.
    """)
    )
    assert (figures["aal"], figures["ldrom"], figures["ldrom_rate"]) == (90_400_300, 121_700_000, 0.0485)


def test_small_head_counts_under_new_assumptions_are_not_mistaken_for_subtotals():
    reading = valuation("""
        Participant Data
                                      New Assump       Old Assump
                                       6/30/2020        6/30/2020        6/30/2019
        Actives                               25               25               39
        Service Retirees                      22               22               21
        DROP Retirees                          3                3                2
        Beneficiaries                          2                2                2
        Disability Retirees                    5                5                4
        Terminated Vested                      6                6                5

        Total Annual Payroll          $2,610,400       $2,610,400       $2,480,115
    """)
    assert series(reading, "active_count") == {"2019-06-30": 39, "2020-06-30": 25}
    assert series(reading, "retiree_count") == {"2019-06-30": 29, "2020-06-30": 32}


def test_an_amount_is_not_dated_by_the_one_that_it_is_compared_with():
    reading = read(
        VALUATION,
        """
        Summary as of June 30, 2020

        The actuarial accrued liability increased from $398.1 million as of June 30, 2019 to $410.2 million.
        The actuarial value of assets was $310.4 million, compared to $300.1 million at June 30, 2019.
        The market value of assets of $290.3 million as of June 30, 2019 was $320.7 million as of June 30, 2020.
        """,
    )
    assert series(reading, "aal") == {"2020-06-30": 410_200_000}
    assert series(reading, "ava") == {"2020-06-30": 310_400_000}
    assert series(reading, "mva") == {"2019-06-30": 290_300_000}


def test_the_interest_rate_among_a_summarys_results():
    reading = valuation("""
        Executive Summary
                                            06/30/2019        06/30/2020
        Actuarial Value of Assets         $ 67,000,150      $ 70,200,100
        Market Value Rate of Return               5.4%              7.9%
        Interest Rate                            7.50%             7.25%
    """)
    assert series(reading, "discount_rate") == {"2019-06-30": 0.075, "2020-06-30": 0.0725}
