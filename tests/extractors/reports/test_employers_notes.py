"""Pension notes as the large agent systems draft them for their employers. Names and figures are made up."""

from tests.extractors.reports.drawing import government, holds, newest, series


def test_a_city_in_a_municipal_system_with_a_death_benefit_fund():
    reading = government(
        """
        V. OTHER INFORMATION

        C. Defined Benefit Pension Plans

        1. Plan Description

        The City of Birch participates as one of 888 plans in the nontraditional, joint contributory, hybrid
        defined benefit pension plan administered by the Texas Municipal Retirement System (TMRS). TMRS is
        an agent multiple-employer retirement system for municipal employees.

        Plan provisions for the City were as follows:

          Employee deposit rate                          7%
          Matching ratio (city to employee)              2 to 1
          Updated Service Credit                         100% Repeating Transfers
          Annuity Increase (to retirees)                 70% of CPI Repeating

        At the December 31, 2019 valuation and measurement date, the following employees were covered by
        the benefit terms:
                                                                                 2018      2019
          Inactive employees or beneficiaries currently receiving benefits        118       126
          Inactive employees entitled to but not yet receiving benefits           140       151
          Active employees                                                        244       250
          Total                                                                   502       527

        The City's Net Pension Liability (NPL) was measured as of December 31, 2019, and the Total Pension
        Liability (TPL) was determined by an actuarial valuation as of that date.

        Actuarial assumptions:

          Inflation                          2.5% per year
          Overall payroll growth             2.75% per year
          Investment Rate of Return          6.75%, net of pension plan investment expense, including inflation
        """,
        """
        Changes in the Net Pension Liability:
                                                     Total Pension     Plan Fiduciary     Net Pension
                                                     Liability (a)    Net Position (b)  Liability (a) - (b)
        Balance at 12/31/18                          $  71,204,118      $  58,930,441     $  12,273,677
        Changes for the year:
          Service Cost                                   2,410,390                  -         2,410,390
          Interest                                       4,781,020                  -         4,781,020
          Contributions - employer                               -          2,100,114        (2,100,114)
          Contributions - employee                               -            980,332          (980,332)
          Net investment income                                  -          9,104,555        (9,104,555)
          Benefit payments, including refunds of
            emp. contributions                          (3,150,207)        (3,150,207)                -
            Net changes                                  4,041,203          9,034,794        (4,993,591)
        Balance at 12/31/19                          $  75,245,321      $  67,965,235     $   7,280,086

        Sensitivity of the net pension liability to changes in the discount rate:

                1% Decrease        Current Single Rate        1% Increase
                   5.75%            Assumption 6.75%             7.75%
               $ 18,004,771           $ 7,280,086            $ (1,502,330)

        D. Other Postemployment Benefits

        The City also participates in the Supplemental Death Benefits Fund (SDBF), an unfunded OPEB plan.

          Inactive employees or beneficiaries currently receiving benefits         90
          Active employees                                                        250

          Discount rate                      2.75%
        """,
    )
    holds(
        newest(reading),
        tpl=75_245_321,
        mva=67_965_235,
        discount_rate=0.0675,
        gasb_discount_rate=0.0675,
        inflation=0.025,
        wage_growth=0.0275,
        npl_minus_1=18_004_771,
        npl_plus_1=-1_502_330,
        benefit_payments=3_150_207,
        cola_type="cpi",
    )
    assert series(reading, "retiree_count") == {"2019-12-31": 126, "2018-12-31": 118}


def test_members_listed_by_status_and_a_school_board_with_its_own_plan():
    reading = government(
        """
        Note 11 - Pension Plan

        All full-time employees are covered by a plan administered by the Virginia Retirement System (VRS).
        This is an agent multiple-employer plan.

        Employees Covered by Benefit Terms

        As of the June 30, 2018 actuarial valuation, the following employees were covered:

                                                                       Primary       Component Unit
                                                                      Government      School Board
        Inactive members or their beneficiaries currently
          receiving benefits                                              214              61
        Inactive members:
          Vested inactive members                                          48               9
          Non-vested inactive members                                      70              22
          Inactive members active elsewhere in VRS                        101              12
        Total inactive members                                            219              43
        Active members                                                    305              77
        Total covered employees                                           738             181

        The net pension liabilities were measured as of June 30, 2019.

          Inflation                                  2.5%
          Salary increases, including inflation      3.5% - 5.35%
          Investment rate of return                  6.75%, net of pension plan investment
                                                     expenses, including inflation*
        """,
        """
        Changes in Net Pension Liability
                                                          Primary Government
                                                          Increase (Decrease)
                                                 Total            Plan             Net
                                                Pension         Fiduciary        Pension
                                               Liability       Net Position     Liability
                                                  (a)              (b)          (a) - (b)
        Balances at June 30, 2018            $ 80,114,902     $ 70,002,315    $ 10,112,587
        Changes for the year:
          Service cost                          1,800,411                -       1,800,411
          Other                                 5,000,000        3,900,000       1,100,000
        Balances at June 30, 2019            $ 86,915,313     $ 73,902,315    $ 13,012,998

                                                      Component Unit School Board
                                                          Increase (Decrease)
                                                 Total            Plan             Net
                                                Pension         Fiduciary        Pension
                                               Liability       Net Position     Liability
                                                  (a)              (b)          (a) - (b)
        Balances at June 30, 2018            $  9,410,222     $  8,871,004    $    539,218
        Changes for the year:
          Service cost                            150,300                -         150,300
          Other                                   400,000          310,000          90,000
        Balances at June 30, 2019            $  9,960,522     $  9,181,004    $    779,518
        """,
    )
    own = next(plan.name for plan in reading.plans if "School" not in plan.name)
    holds(newest(reading, "School"), tpl=9_960_522, mva=9_181_004, active_count=77, discount_rate=0.0675)
    found = {f.field: f.value for f in sorted(reading.facts, key=lambda f: f.as_of) if f.plan_name == own}
    holds(found, tpl=86_915_313, mva=73_902_315, active_count=305, retiree_count=214, discount_rate=0.0675)


def test_two_plans_stacked_under_one_system_beside_a_cost_sharing_one():
    reading = government(
        """
        Note 8 - Pensions

        The City contributes to the Arizona State Retirement System (ASRS), a cost-sharing multiple-employer
        plan. The City's proportionate share of its net pension liability was $14,220,118.

          Investment rate of return            7.5%
          Inflation                            2.3%

        B. Public Safety Personnel Retirement System

        Police and fire employees participate in the Public Safety Personnel Retirement System (PSPRS), an
        agent multiple-employer defined benefit pension plan.

        Employees covered by benefit terms - At June 30, 2020, the following employees were covered:

                                                                        PSPRS Police     PSPRS Fire
        Inactive employees or beneficiaries currently receiving benefits      41             22
        Inactive employees entitled to but not yet receiving benefits         12              5
        Active employees                                                      58             47
        Total                                                                111             74

        The net liabilities were measured as of June 30, 2019.

          Actuarial valuation date             June 30, 2019
          Actuarial cost method                Entry age normal
          Investment rate of return            7.3%
          Wage inflation                       3.5% for pensions/not applicable for OPEB
          Price inflation                      2.5% for pensions/not applicable for OPEB
          Cost-of-living adjustment            1.75% for pensions/not applicable for OPEB
        """,
        """
        PSPRS Police
                                           Pension                          Health insurance premium benefit
                                Total        Plan          Net             Total        Plan        Net
                               Pension     Fiduciary     Pension           OPEB       Fiduciary     OPEB
                              Liability   Net Position  Liability        Liability  Net Position  Liability
        Balances at
          June 30, 2019      48,100,230    21,400,115   26,700,115        801,220      900,400    (99,180)
        Service cost            910,004             -      910,004         12,100            -     12,100
        Other                 3,000,000     2,100,000      900,000         10,000       20,000    (10,000)
        Balances at
          June 30, 2020      52,010,234    23,500,115   28,510,119        823,320      920,400    (97,080)

        PSPRS Fire
                                           Pension                          Health insurance premium benefit
                                Total        Plan          Net             Total        Plan        Net
                               Pension     Fiduciary     Pension           OPEB       Fiduciary     OPEB
                              Liability   Net Position  Liability        Liability  Net Position  Liability
        Balances at
          June 30, 2019      30,550,100    19,020,300   11,529,800        500,100      610,200   (110,100)
        Service cost            700,010             -      700,010          9,000            -      9,000
        Other                 2,000,000     1,500,000      500,000          5,000       15,000    (10,000)
        Balances at
          June 30, 2020      33,250,110    20,520,300   12,729,810        514,100      625,200   (111,100)
        """,
    )
    assert len(reading.plans) == 2
    holds(newest(reading, "Police"), tpl=52_010_234, mva=23_500_115, active_count=58, discount_rate=0.073)
    holds(newest(reading, "Fire"), tpl=33_250_110, mva=20_520_300, retiree_count=22, inflation=0.025)
    assert max(series(reading, "tpl", "Fire")) == "2019-06-30"


def test_funding_progress_with_its_scale_and_plans_between_the_rows():
    reading = government(
        """
        NOTE 9 - PENSION PLANS

        The City contributes to the California Public Employees Retirement System (PERS), an agent
        multiple-employer public employee defined benefit pension plan.

        The required contribution was determined as part of the June 30, 2018 actuarial valuation using the
        entry age normal actuarial cost method. The actuarial assumptions included (a) 7.75% investment rate
        of return (net of administrative expenses), (b) projected annual salary increases that vary by
        duration of service, and (c) 2% per year cost-of-living adjustments. Both (a) and (b) included an
        inflation component of 3.0%.
        """,
        """
        Required Supplementary Information
        Schedule of Funding Progress for PERS
        ($ Amount in Thousands)

                          Entry Age                   Unfunded
                           Normal       Actuarial    Liability/                  Annual
          Valuation        Accrued      Value of      (Excess       Funded      Covered      UAAL as a
            Date          Liability      Assets       Assets)       Status      Payroll    % of Payroll
        06/30/17
          Miscellaneous   $ 110,412     $  95,300    $  15,112       86.3%     $ 21,004        71.9%
          Safety            140,870       118,251       22,619       83.9%       15,330       147.5%
        06/30/18
          Miscellaneous     119,006       101,440       17,566       85.2%       21,950        80.0%
          Safety            151,322       125,907       25,415       83.2%       16,018       158.7%
        """,
    )
    assert series(reading, "aal", "Safety") == {"2018-06-30": 151_322_000, "2017-06-30": 140_870_000}
    holds(
        newest(reading, "Miscellaneous"),
        aal=119_006_000,
        ava=101_440_000,
        payroll=21_950_000,
        discount_rate=0.0775,
        inflation=0.03,
        cola_rate=0.02,
        cost_method="entry_age_normal",
    )


def test_three_plans_in_the_columns_of_a_note_from_before_the_pension_standards():
    reading = government(
        """
        11. DEFINED BENEFIT PENSION PLANS

        The City contributes to three plans: the Illinois Municipal Retirement Fund (IMRF), an agent
        multiple-employer system; and the Police Pension Plan and the Firefighters' Pension Plan, which are
        single-employer pension plans.

                                            Illinois
                                           Municipal            Police          Firefighters'
                                           Retirement           Pension            Pension
        Actuarial valuation date          December 31,         April 30,          April 30,
                                              2019               2020               2020
        Actuarial cost method              Entry-age           Entry-age          Entry-age
                                             Normal             Normal             Normal
        Significant actuarial assumptions
        a) Rate of return on                 7.50%               7.00%              6.75%
           present and future assets       Compounded          Compounded         Compounded
                                            Annually            Annually           Annually
        b) Projected salary increase -       4.00%               5.50%              5.25%
           attributable to inflation       Compounded          Compounded         Compounded
        c) Postretirement benefit            3.00%               3.00%              3.00%
           increases

        The funded status of the plans was as follows:

                                            Illinois
                                           Municipal            Police          Firefighters'
                                           Retirement           Pension            Pension
        Actuarial valuation date          December 31,         April 30,          April 30,
                                              2019               2020               2020
        Actuarial accrued liability (AAL)  $ 21,330,415       $ 44,018,220       $ 30,772,901
        Actuarial value of plan assets       16,204,110         27,551,004         21,100,450
        Unfunded actuarial accrued
          liability (UAAL)                    5,126,305         16,467,216          9,672,451
        Funded ratio                              75.97%             62.59%             68.57%
        Covered payroll (active plan
          members)                         $  7,100,220       $  4,402,118       $  3,015,660
        """
    )
    assert series(reading, "aal", "Municipal") == {"2019-12-31": 21_330_415}
    assert series(reading, "aal", "Police") == {"2020-04-30": 44_018_220}
    holds(newest(reading, "Fire"), ava=21_100_450, payroll=3_015_660, discount_rate=0.0675, cola_rate=0.03)
    holds(newest(reading, "Municipal"), discount_rate=0.075, cost_method="entry_age_normal")


def test_plans_named_only_by_their_members_in_a_boroughs_note():
    reading = government(
        """
        NOTE 7: PENSION PLANS

        The City administers two single-employer defined benefit pension plans, one for police and one for
        non-uniformed employees. The components of the net pension liability at December 31, 2019 were:

                                                           Police        Non-Uniformed        Total
        Total pension liability                         $ 12,440,871      $ 6,120,554     $ 18,561,425
        Plan fiduciary net position                      (11,002,410)      (6,480,900)     (17,483,310)
        Net pension liability (asset)                   $  1,438,461      $  (360,346)    $  1,078,115

        Actuarial assumptions:                             Police        Non-Uniformed
          Investment rate of return                         7.25%            6.50%
          Underlying inflation rate                         3.00%            3.00%

        The following presents the net pension liability (asset) at the plans' discount rates, and at rates
        one percentage point lower and higher:

                                            1% Decrease      Current Discount      1% Increase
                                              (6.25%)          Rate (7.25%)          (8.25%)
        Police Plan                         $ 3,001,220        $ 1,438,461          $ 140,118

                                            1% Decrease      Current Discount      1% Increase
                                              (5.50%)          Rate (6.50%)          (7.50%)
        Non-Uniformed Plan                  $   350,400        $  (360,346)         $ (965,002)
        """
    )
    assert len(reading.plans) == 2
    holds(newest(reading, "Police"), tpl=12_440_871, mva=11_002_410, discount_rate=0.0725, npl_plus_1=140_118)
    holds(newest(reading, "Uniformed"), tpl=6_120_554, gasb_discount_rate=0.065, npl_minus_1=350_400, inflation=0.03)


def test_a_note_in_prose_alone():
    reading = government(
        """
        Note 6 - Pension Plan

        The City participates in the Missouri Local Government Employees Retirement System (LAGERS), an agent
        multiple-employer public employee retirement system.

        Funded Status

        As of February 29, 2020, the most recent actuarial valuation date, the plan was 82 percent funded. The
        actuarial accrued liability for benefits was $9,408,112, and the actuarial value of assets was
        $7,714,650, resulting in an unfunded actuarial accrued liability (UAAL) of $1,693,462. The covered
        payroll (annual payroll of active employees covered by the plan) was $3,310,400.

        The required contribution was determined using the entry age actuarial cost method. The actuarial
        assumptions included (a) a rate of return on the investment of present and future assets of 7.25% per
        year, compounded annually, (b) projected salary increases of 3.5% per year, compounded annually,
        attributable to inflation, and (c) additional projected salary increases ranging from 0.0% to 6.0%.
        """
    )
    holds(newest(reading), aal=9_408_112, ava=7_714_650, payroll=3_310_400, discount_rate=0.0725, inflation=0.035)
    assert list(series(reading, "aal")) == ["2020-02-29"]


def test_a_separation_allowance_with_no_assets():
    reading = government(
        """
        B. Law Enforcement Officers' Special Separation Allowance

        The City administers a public employee retirement system (the "Separation Allowance"), a
        single-employer defined benefit pension plan. At December 31, 2018, its membership consisted of:

          Retirees receiving benefits                                          7
          Terminated plan members entitled to but not yet receiving benefits   -
          Active plan members                                                 52
          Total                                                               59

        The discount rate used to measure the total pension liability is 3.26%. The total pension liability
        was measured as of December 31, 2019 based on a December 31, 2018 actuarial valuation.

        Schedule of Changes in Total Pension Liability
        Law Enforcement Officers' Special Separation Allowance
                                                                         2020
        Beginning balance                                           $ 1,702,331
        Service Cost                                                     70,118
        Interest on the total pension liability                          60,204
        Benefit payments                                                (98,410)
        Ending balance of the total pension liability               $ 1,734,243
        """
    )
    assert series(reading, "tpl") == {"2019-12-31": 1_734_243}
    holds(newest(reading), gasb_discount_rate=0.0326, active_count=52, retiree_count=7, benefit_payments=98_410)


def test_a_plan_named_beside_the_first_of_its_years():
    reading = government("""
        Schedules of Funding Progress (dollars in thousands)

                                         Actuarial    Actuarial     Actuarial     Unfunded
                                         Valuation    Value of       Accrued        AAL
                                           Date        Assets       Liability     (UAAL)
        Employees' Retirement Plan        1/1/2019     $310,200      $330,400      $20,200
                                          1/1/2020      335,100       352,300       17,200
        Transit Employees' Pension Plan   1/1/2019       20,100        25,300        5,200
                                          1/1/2020       21,400        26,900        5,500
        Retiree Health Plan               1/1/2020            -        80,300       80,300
    """)
    assert series(reading, "aal", "Transit") == {"2019-01-01": 25_300_000, "2020-01-01": 26_900_000}
    assert len(reading.plans) == 2


def test_a_note_on_health_that_begins_between_two_short_tables():
    reading = government("""
        NOTE 9. DEFINED BENEFIT PENSION PLAN

        The City of Birch Retirement Plan is a single-employer plan. Its funded status at January 1, 2020 follows:

        Investment rate of return                                         7.75%
        Actuarial value of assets                                   $ 9,100,200
        Actuarial accrued liability (AAL)                            11,300,450
        Unfunded AAL                                                $ 2,200,250

        NOTE 10. OTHER POSTEMPLOYMENT BENEFITS

        Investment rate of return                                          4.0%
        Actuarial accrued liability (AAL)                             2,300,150
    """)
    holds(newest(reading), aal=11_300_450, discount_rate=0.0775)
