"""Further layouts of plans' own reports. Names and figures are made up."""

from tests.extractors.reports.drawing import VALUATION, holds, newest, read, series, valuation

SYSTEM = """
    Ohio Public Retirement Systems
    Comprehensive Annual Financial Report
    For the Fiscal Year Ended June 30, 2020
"""


def test_a_row_for_each_plan_of_a_system():
    reading = read(
        SYSTEM,
        """
        Note 1 - Plan Descriptions

        The Board administers the Public Employees' Retirement System (PERS), the Judges' Retirement System (JRS)
        and the Game Wardens' Retirement System (GWRS). Membership at June 30, 2020 was:

                                                           PERS          JRS         GWRS
        Active plan members                              29,039           58        1,033
        Retirees and beneficiaries receiving benefits    23,856           70          384
        Terminated, vested                                4,053            2          135

        Note 6 - Net Pension Liability of Employers
        The components of the net pension liability at June 30, 2020 were (in thousands):

                       Total Pension     Plan Fiduciary     Net Pension      Net Position as a
        System           Liability        Net Position    Liability (Asset)     % of the TPL
        PERS            $ 8,483,546       $ 5,845,322       $ 2,638,224            68.90%
        JRS                  65,114           104,388           (39,274)          160.32%
        GWRS                274,220           215,004            59,216            78.41%

                       Discount Rate     1.0% Decrease    Current Discount     1.0% Increase
        PERS               7.34%          $ 3,631,364       $ 2,638,224         $ 1,803,996
        JRS                7.34%              (32,601)          (39,274)            (44,990)
        GWRS               5.65%              100,118            59,216              26,004
        """,
    )
    assert len(reading.plans) == 3
    holds(newest(reading, "Judges"), tpl=65_114_000, mva=104_388_000, npl_minus_1=-32_601_000, active_count=58)
    holds(newest(reading, "Wardens"), tpl=274_220_000, gasb_discount_rate=0.0565, retiree_count=384)


def test_columns_headed_current_and_prior():
    reading = read(
        VALUATION,
        """
        MANAGEMENT SUMMARY
        Funded Status
                                                        Prior            Current
                                                      Valuation         Valuation
        Normal Cost                                  $   810,220       $   840,118
        Fair Value of Assets                          30,114,200        31,880,400
        Actuarial Value of Assets                     31,004,118        32,440,871
        Actuarial Accrued Liability                   52,330,100        54,770,218
        Unfunded Actuarial Accrued Liability          21,325,982        22,329,347
        """,
        """
        ACTUARIAL ACCRUED LIABILITY
                                                        Prior            Current
                                                      Valuation         Valuation
        Active Employees                            $ 18,100,100      $ 18,900,218
        Inactive Employees
          Terminated Employees - Vested                  430,000           470,000
          Retired Employees                           28,000,000        29,300,000
          Disabled Employees                           3,000,000         3,100,000
          Other Beneficiaries                          2,800,000         3,000,000
        Total Inactive Employees                      34,230,000        35,870,000
        Total Actuarial Accrued Liability           $ 52,330,100      $ 54,770,218

        Expected Return on Investments         6.75% net of administrative expense.
        CPI-U                                  2.25%
        Total Payroll Increases                3.25%
        """,
    )
    assert series(reading, "aal") == {"2020-06-30": 54_770_218}
    holds(
        newest(reading),
        mva=31_880_400,
        aal_retired=35_400_000,
        aal_active=18_900_218,
        discount_rate=0.0675,
        inflation=0.0225,
        wage_growth=0.0325,
    )


def test_accumulated_benefits_whose_total_has_no_name_of_its_own():
    reading = valuation(
        """
        Accounting Information (ASC 960)

        Actuarial Present Value of Accumulated Plan Benefits
                                                            June 30, 2020      June 30, 2019
        Vested benefits
          Participants currently receiving payments         $ 50,100,200       $ 48,000,100
          Other participants                                  25,200,300         24,100,400
          Total vested benefits                               75,300,500         72,100,500
        Nonvested benefits                                     4,100,118          4,000,220
        Total                                               $ 79,400,618       $ 76,100,720
        """
    )
    holds(newest(reading), pvab=79_400_618, aal=90_400_300)


def test_the_low_risk_measure_in_a_sentence_with_its_rate():
    reading = valuation(
        """
        Low-Default-Risk Obligation Measure

        The funding valuation assumes an investment return of 7.00%. Using a discount rate of 4.13%, taken from
        the Bond Buyer 20-year index, the LDROM is $128,440,200 as of June 30, 2020.
        """
    )
    holds(newest(reading), ldrom=128_440_200, ldrom_rate=0.0413, discount_rate=0.07, aal=90_400_300)


def test_the_low_risk_measure_beside_the_funding_liability():
    reading = valuation(
        """
        Risk Measures
                                                    Funding Valuation        LDROM
        Discount rate                                          7.00%           4.13%
        Actuarial accrued liability                      $90,400,300    $128,440,200
        """
    )
    holds(newest(reading), ldrom=128_440_200, ldrom_rate=0.0413, discount_rate=0.07, aal=90_400_300)


def test_a_valuation_headed_by_the_year_that_it_sets_contributions_for():
    reading = read(
        "Town of Alder Pension Plan\nAlder, Ohio 43001\nActuarial Valuation as of July 1, 2020\n"
        "To Determine Funding for Fiscal Year 2021-22",
        """
        Summary of Principal Results

        Valuation Date                                     July 1, 2019       July 1, 2020
        Contribution for Fiscal Year                          2020-21            2021-22

        Membership as of Valuation Date
          Active Members                                            210                198
          Terminated Members                                         60                 64
          Members in Pay Status                                     305                318
          Payroll                                           $14,220,118        $13,880,400

        Assets and Liabilities
          Market Value of Assets                            $80,114,300        $79,004,218
          Actuarial Value of Assets                          81,220,400         82,330,871
          Accrued Liability for Active Members               35,100,200         34,400,100
          Accrued Liability for Terminated Members            4,000,100          4,300,200
          Accrued Liability for Members in Pay Status        62,200,300         66,100,118
          Total Accrued Liability                           101,300,600        104,800,418
          Unfunded Accrued Liability                         20,080,200         22,469,547
        """,
    )
    assert series(reading, "aal") == {"2020-07-01": 104_800_418, "2019-07-01": 101_300_600}
    holds(newest(reading), aal_retired=66_100_118, aal_active=34_400_100, retiree_count=318, payroll=13_880_400)


def test_classes_of_member_in_columns_with_the_total_first():
    reading = read(
        VALUATION,
        """
        Determination of Unfunded Actuarial Accrued Liability
        June 30, 2020
                                                    Total           General          Police
        A. Present Value of Future Benefits     $ 120,440,100    $ 70,220,000    $ 50,220,100
        B. Present Value of Future Normal Costs    20,100,000      12,000,000       8,100,000
        C. Computed Actuarial Accrued
           Liabilities (A - B)                    100,340,100      58,220,000      42,120,100
        D. Funding Value of Assets                 80,114,300      48,100,100      32,014,200
        E. Unfunded Accrued Liabilities            20,225,800      10,119,900      10,105,900

        Active Members
                            Number     Annual Payroll     Average Age     Average Service
          General              210      $ 11,220,400       47.1 years        12.2 years
          Police                80         6,100,118       39.4              11.0
          Totals               290      $ 17,320,518       45.0 years        11.9 years
        """,
    )
    assert len(reading.plans) == 1
    holds(newest(reading), aal=100_340_100, ava=80_114_300, active_count=290, payroll=17_320_518, active_avg_age=45)


def test_a_balance_sheet_that_prints_only_the_unfunded_part():
    reading = read(
        VALUATION,
        """
        Valuation Balance Sheet as of June 30, 2020

        ASSETS
        Actuarial value of assets                                              $ 70,200,100
        Present value of future member contributions                              8,100,300
        Present value of future employer contributions
          Normal contributions                                                    9,400,200
          Accrued liability                                                      20,200,200
        Total assets                                                           $107,900,800

        LIABILITIES
        Present value of benefits to retired members and beneficiaries         $ 50,100,400
        Present value of benefits to active members                              57,800,400
        Total actuarial liabilities                                            $107,900,800
        """,
    )
    holds(newest(reading), ava=70_200_100, aal=None, aal_active=None)


def test_a_schedule_whose_years_are_marked_and_abbreviated():
    reading = read(
        VALUATION,
        """
        Schedule of Funding Progress
        (Dollar amounts in millions)

          Year      Valuation      Accrued       Unfunded      Funded      Active Member
         Ended       Assets       Liability      Liability      Ratio         Payroll
        June 30
          2017      $ 1,204.6     $ 1,610.2       $ 405.6       74.8%        $ 310.4
          2018 *      1,250.1       1,702.8         452.7       73.4           318.0
          2019        1,290.7       1,760.3         469.6       73.3           322.9
          2020        1,331.2       1,815.5         484.3       73.3           330.1
          2020 #      1,331.2       1,884.0         552.8       70.7           330.1

        * After changes in benefit provisions.
        # After changes in actuarial assumptions.
        """,
    )
    assert series(reading, "aal") == {
        "2020-06-30": 1_884_000_000,
        "2019-06-30": 1_760_300_000,
        "2018-06-30": 1_702_800_000,
        "2017-06-30": 1_610_200_000,
    }


def test_a_letter_that_gives_the_results_in_words():
    reading = read(
        VALUATION,
        """
        Dear Board Members:

        As of June 30, 2020, the System's actuarial accrued liability increased from $86,100,200 to $90,400,300,
        and the actuarial value of its assets rose to $70,200,100, for an unfunded liability of $20,200,200.

        There were 412 active members and 1,305 retirees and beneficiaries. The Board lowered the assumed rate of
        return from 7.50% to 7.25% for this valuation.
        """,
    )
    holds(newest(reading), aal=90_400_300, ava=70_200_100, active_count=412, retiree_count=1305, discount_rate=0.0725)


def test_the_sensitivity_in_rows_of_rates():
    reading = read(
        SYSTEM,
        """
        The components of the net pension liability at June 30, 2020, were as follows:

          Total pension liability                 $ 140,220,871
          Less: Plan fiduciary net position         101,330,400
          Employers' net pension liability        $  38,890,471

        Sensitivity of the net pension liability to changes in the discount rate

                                           Discount Rate       Net Pension Liability
          1% decrease                          6.25%               $ 56,114,300
          Current discount rate                7.25%                 38,890,471
          1% increase                          8.25%                 24,440,118
        """,
    )
    holds(newest(reading), mva=101_330_400, npl_minus_1=56_114_300, npl_plus_1=24_440_118, gasb_discount_rate=0.0725)


def test_assumptions_in_a_table_of_years():
    reading = read(
        SYSTEM,
        """
        Notes to Required Supplementary Information

        The total pension liability was determined with these actuarial assumptions:

        Measurement date                          June 30, 2020       June 30, 2019
        Discount rate                                  7.00%               7.25%
        Investment rate of return*                     7.00%               7.25%
        *Includes inflation at                         2.50%               2.75%
        Cost-of-living adjustments                     2.00%               2.00%

                                                  June 30, 2020       June 30, 2019
        Total pension liability                   $ 140,220,871       $ 133,110,400
        Plan fiduciary net position                 101,330,400          99,004,118
        Net pension liability                     $  38,890,471       $  34,106,282
        """,
    )
    assert series(reading, "gasb_discount_rate") == {"2020-06-30": 0.07, "2019-06-30": 0.0725}
    holds(newest(reading), inflation=0.025, cola_rate=0.02)


def test_a_schedule_that_runs_on_to_a_facing_page_with_no_labels():
    rows = {
        "Service cost": (3_000_100, 3_100_200, 3_200_300),
        "Interest": (8_100_100, 8_400_200, 8_900_300),
        "Benefit payments": (6_100_100, 6_300_200, 6_500_300),
        "Total pension liability - ending": (126_210_300, 133_110_400, 140_220_871),
        "Net investment income": (7_100_100, 7_400_200, 7_900_300),
        "Administrative expense": (100_100, 110_200, 120_300),
        "Plan fiduciary net position - ending": (95_000_100, 99_004_118, 101_330_400),
        "Net pension liability": (31_210_200, 34_106_282, 38_890_471),
    }
    left = ["Schedule of Changes (in thousands)", f"{2018:>60}"]
    left += [f"{label:<45}{first:>15,}" for label, (first, *_) in rows.items()]
    right = [f"{2019:>20}{2020:>20}", *(f"{second:>20,}{third:>20,}" for _, second, third in rows.values())]
    reading = read(SYSTEM, "\n".join(left), "\n".join(right))
    assert series(reading, "tpl") == {
        "2020-06-30": 140_220_871_000,
        "2019-06-30": 133_110_400_000,
        "2018-06-30": 126_210_300_000,
    }
