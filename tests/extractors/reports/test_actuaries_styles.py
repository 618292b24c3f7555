"""Valuations in the layouts and words that actuarial firms favour. Names and figures are made up."""

from tests.extractors.reports.drawing import FUNDED_STATUS, VALUATION, holds, newest, read, series


def test_lines_numbered_for_a_formula():
    reading = read(
        VALUATION,
        """
        Plan's Funded Status
                                                              June 30, 2019      June 30, 2020
        1. Present Value of Projected Benefits               $  412,330,118     $  431,775,002
        2. Entry Age Normal Accrued Liability                   350,114,870        366,920,441
        3. Market Value of Assets (MVA)                      $  251,006,330     $  255,410,228
        4. Unfunded Accrued Liability (UAL) [(2) - (3)]      $   99,108,540     $  111,510,213
        5. Funded Ratio [(3) / (2)]                                   71.7%              69.6%

        Development of Accrued and Unfunded Liabilities
                                                              June 30, 2019      June 30, 2020
        1. Present Value of Projected Benefits
           a) Active Members                                 $  180,215,248     $  186,854,561
           b) Transferred Members                                12,000,100         12,500,200
           c) Terminated Members                                  6,000,300          6,400,100
           d) Members and Beneficiaries Receiving Payments      214,114,470        226,020,141
           e) Total                                          $  412,330,118     $  431,775,002
        2. Present Value of Future Employer Normal Costs     $   35,215,248     $   36,854,561
        3. Present Value of Future Employee Contributions    $   27,000,000     $   28,000,000
        4. Entry Age Normal Accrued Liability
           a) Active Members [(1a) - (2) - (3)]              $  118,000,000     $  122,000,000
           b) Transferred Members (1b)                           12,000,100         12,500,200
           c) Terminated Members (1c)                             6,000,300          6,400,100
           d) Members and Beneficiaries Receiving Payments (1d) 214,114,470        226,020,141
           e) Total                                          $  350,114,870     $  366,920,441
        """,
        """
        Summary of Valuation Data
                                                              June 30, 2019      June 30, 2020
        1. Active Members
           a) Counts                                                    410                402
           b) Average Attained Age                                    46.12              46.40
           c) Average Entry Age to Rate Plan                          35.50              35.61
           d) Average Years of Credited Service                       10.44              10.71
           e) Average Annual Covered Pay                       $     80,110       $     83,204
           f) Annual Covered Payroll                             32,845,100         33,448,008
           g) Projected Annual Payroll for Contribution Year     35,630,000         36,284,000
        2. Transferred Members
           a) Counts                                                    150                155
           b) Average Attained Age                                    44.10              44.30
        3. Terminated Members
           a) Counts                                                    200                210
        4. Retired Members and Beneficiaries
           a) Counts                                                    590                611
           b) Average Attained Age                                    70.10              70.40
           c) Average Annual Benefits                          $     29,100       $     30,020
        """,
        """
        Actuarial Methods and Assumptions

        Actuarial Cost Method
        The actuarial cost method used is the Entry Age Actuarial Cost Method.

        Discount Rate
        The prescribed discount rate assumption, adopted by the board on December 21, 2016, is 7.00%
        compounded annually (net of investment and administrative expenses) as of June 30, 2020.

        Overall Payroll Growth
        2.75% compounded annually (used in projecting the payroll over which the unfunded liability is
        amortized).

        Inflation
        2.50% compounded annually.
        """,
    )
    holds(
        newest(reading),
        aal=366_920_441,
        mva=255_410_228,
        aal_retired=226_020_141,
        aal_active=122_000_000,
        active_count=402,
        retiree_count=611,
        active_avg_age=46.4,
        active_avg_service=10.71,
        payroll=33_448_008,
        discount_rate=0.07,
        wage_growth=0.0275,
        inflation=0.025,
    )


def test_a_summary_of_principal_results():
    reading = read(
        VALUATION,
        """
        SECTION I - SUMMARY OF PRINCIPAL RESULTS
        ($ thousands)

        Valuation Date                                        June 30, 2020      June 30, 2019
        Number of active members                                     12,410             12,655
        Annual compensation                                     $   611,204        $   604,118
        Retired members and beneficiaries:
          Number                                                      9,870              9,604
          Annual allowances                                     $   240,331        $   229,006
        Assets:
          Market value                                          $ 3,010,442        $ 3,050,871
          Actuarial value                                         3,120,660          3,041,205
        Unfunded actuarial accrued liability                    $ 1,104,225        $ 1,060,300
        Funded ratio                                                  73.9%              74.1%
        Discount rate                                                 7.25%              7.50%
        """,
        """
        SCHEDULE A
        RESULTS OF THE VALUATION AS OF JUNE 30, 2020
        ($ thousands)

        1. Actuarial Accrued Liabilities
           Present value of prospective benefits payable in respect of:
           (a) Present active members
               - Service retirement benefits                    $ 1,500,100
               - Disability retirement benefits                      60,200
               - Death and survivor benefits                         30,300
               Total                                                               $ 1,590,600
           (b) Present inactive and vested terminated members                          110,085
           (c) Present retired members and beneficiaries                             2,524,200
           (d) Total actuarial accrued liabilities                                 $ 4,224,885
        2. Actuarial Value of Assets                                                 3,120,660
        3. Unfunded Actuarial Accrued Liability (1(d) - 2)                         $ 1,104,225
        """,
        """
        OUTLINE OF ACTUARIAL ASSUMPTIONS AND METHODS

        INVESTMENT RATE OF RETURN: 7.25% per annum, compounded annually, net of investment expenses, composed
        of a 2.50% inflation assumption and a 4.75% real rate of investment return assumption.

        PAYROLL GROWTH: 3.00% per year.

        VALUATION METHOD: Entry age normal cost method.

        COST-OF-LIVING ADJUSTMENTS: Benefits are assumed to increase 1.5% annually.
        """,
    )
    holds(
        newest(reading),
        aal=4_224_885_000,
        ava=3_120_660_000,
        mva=3_010_442_000,
        aal_retired=2_524_200_000,
        aal_active=1_590_600_000,
        active_count=12_410,
        retiree_count=9_870,
        payroll=611_204_000,
        discount_rate=0.0725,
        inflation=0.025,
        wage_growth=0.03,
        cola_rate=0.015,
    )


def test_results_before_and_after_a_change_of_assumptions():
    reading = read(
        VALUATION,
        """
        ACTUARIAL VALUE OF BENEFITS AND ASSETS

        A. Valuation Date                          June 30, 2020     June 30, 2020     June 30, 2019
                                                   After Changes     Before Changes
        B. Actuarial Present Value of All
           Projected Benefits for
           1. Active Members
              a. Service Retirement Benefits       $ 30,100,200      $ 28,900,100      $ 27,800,400
              b. Vesting Benefits                     2,000,300         1,900,200         1,850,100
              c. Total                               32,100,500        30,800,300        29,650,500
           2. Inactive Members
              a. Service Retirees & Beneficiaries    40,220,118        39,100,440        37,600,210
              b. Disability Retirees                  1,500,200         1,450,100         1,470,300
              c. Terminated Vested Members            1,200,400         1,130,200         1,090,000
              d. Total                               42,920,718        41,680,740        40,160,510
           3. Total for All Members                  75,021,218        72,481,040        69,811,010
        C. Actuarial Accrued (Past Service)
           Liability                                 64,410,772        62,520,118        60,004,330
        D. Actuarial Value of Accumulated Plan
           Benefits per FASB No. 35                  59,880,104        58,110,220        55,900,871
        E. Plan Assets
           1. Market Value                           52,330,410        52,330,410        51,002,118
           2. Actuarial Value                        53,114,006        53,114,006        50,440,225
        F. Unfunded Actuarial Accrued Liability      11,296,766         9,406,112         9,564,105
        """,
        """
        PARTICIPANT DATA
                                                   June 30, 2020     June 30, 2019
        ACTIVE MEMBERS
        Number                                               140               144
        Covered Annual Payroll                      $  8,120,440      $  8,006,118
        Average Annual Payroll                      $     58,003      $     55,598
        Average Age                                         44.2              44.0
        Average Past Service                                10.3              10.1
        Average Age at Hire                                 33.9              33.9
        RETIREES & BENEFICIARIES & DROP
        Number                                               118               112
        Annual Benefits                             $  3,610,200      $  3,380,400
        Average Age                                         68.1              67.8
        DISABILITY RETIREES
        Number                                                 6                 6
        Annual Benefits                             $    140,100      $    138,000
        TERMINATED VESTED MEMBERS
        Number                                                14                13
        """,
        """
        ACTUARIAL ASSUMPTIONS AND COST METHOD

        Economic Assumptions

        The investment return rate assumed in the valuation is 7.00% per year, compounded annually (net after
        investment expenses). The previous rate was 7.25%.

        The Wage Inflation Rate assumed in this valuation was 3.00% per year.

        The Inflation Rate assumed in this valuation was 2.25% per year.

        Normal cost and the allocation of benefit values between service rendered before and after the
        valuation date were determined using an Individual Entry-Age Actuarial Cost Method.
        """,
    )
    holds(
        newest(reading),
        aal=64_410_772,
        ava=53_114_006,
        mva=52_330_410,
        pvab=59_880_104,
        aal_retired=41_720_318,
        active_count=140,
        retiree_count=124,
        active_avg_age=44.2,
        active_avg_service=10.3,
        payroll=8_120_440,
        discount_rate=0.07,
        wage_growth=0.03,
        inflation=0.0225,
        cost_method="entry_age_normal",
    )


def test_a_column_of_changes_and_amounts_in_millions():
    reading = read(
        VALUATION,
        """
        Table I-1
        Summary of Principal Plan Results
        (in millions)
                                                     June 30, 2019     June 30, 2020      % Change
        Participant Counts
        Active Participants                                  8,114             8,230          1.4%
        Participants Receiving a Benefit                     7,440             7,602          2.2%
        Terminated Vested Participants                       1,020             1,066          4.5%
        Total                                               16,574            16,898          2.0%

        Annual Pay of Active Members                     $   540.2         $   561.8          4.0%

        Assets and Liabilities
        Actuarial Liability (AL)                         $ 4,410.6         $ 4,602.3          4.3%
        Actuarial Value of Assets (AVA)                    3,302.1           3,398.7          2.9%
        Unfunded Actuarial Liability (UAL)               $ 1,108.5         $ 1,203.6          8.6%
        Funded Ratio (AVA)                                   74.9%             73.8%         -1.1%
        Market Value of Assets (MVA)                     $ 3,280.4         $ 3,251.9         -0.9%
        """,
        """
        Table III-1
        Liabilities (in millions)
                                                     June 30, 2019     June 30, 2020
        Actuarial Liability
          Actives                                        $ 1,600.2         $ 1,650.1
          Terminated Vested                                  110.1             120.0
          Retirees                                         2,300.1           2,410.0
          Disabled                                           150.0             160.1
          Beneficiaries                                      250.2             262.1
        Total Actuarial Liability                        $ 4,410.6         $ 4,602.3

        Appendix B - Actuarial Assumptions

        1. Rate of Return
           Assets are assumed to earn 7.00% net of investment expenses.

        2. Cost of Living
           The cost of living as measured by the Consumer Price Index (CPI) will increase at the rate of 2.75%
           per year.

        3. Post Retirement COLA
           Benefits are assumed to increase after retirement at the rate of 2.6% per year.
        """,
    )
    holds(
        newest(reading),
        aal=4_602_300_000,
        ava=3_398_700_000,
        mva=3_251_900_000,
        aal_retired=2_832_200_000,
        aal_active=1_650_100_000,
        active_count=8_230,
        retiree_count=7_602,
        payroll=561_800_000,
        discount_rate=0.07,
        inflation=0.0275,
        cola_rate=0.026,
    )


def test_a_valuation_that_says_its_results_in_a_numbered_exhibit():
    reading = read(
        VALUATION,
        """
        EXHIBIT I
        Summary of Actuarial Valuation Results

        The valuation was made with respect to the following data supplied to us:
        1. Retired participants as of the valuation date (including 88 beneficiaries in pay status)       640
        2. Participants active during the year ended June 30, 2020 with total accumulated
           contributions of $50,114,220 and projected payroll of $48,330,118                              910
        3. Inactive participants entitled to a return of their employee contributions                     150
        4. Inactive participants with a vested right to a deferred or immediate benefit                    31

        The actuarial factors as of the valuation date are as follows:
        1. Total normal cost, including administrative expenses                                   $6,880,204
        2. Expected employee contributions                                                        -4,500,118
        3. Actuarial accrued liability                                                          $310,442,906
              Retired participants and beneficiaries                      $171,220,400
              Active participants                                          133,100,306
              Inactive participants                                          6,122,200
        4. Actuarial value of assets ($188,004,115 at market value)                              192,330,871
        5. Unfunded actuarial accrued liability: (3) - (4)                                      $118,112,035
        """,
        """
        Actuarial Assumptions and Actuarial Cost Method

        Net Investment Return:       7.375% (previously, 7.50%)
        Interest on Employee Contributions:  3.5%
        Wage Inflation:              3.25%
        Cost-of-Living Adjustment:   3% of the first $13,000 of the annual retirement allowance
        Actuarial Cost Method:       Entry Age Normal Actuarial Cost Method.
        """,
    )
    holds(
        newest(reading),
        aal=310_442_906,
        ava=192_330_871,
        aal_retired=171_220_400,
        aal_active=133_100_306,
        retiree_count=640,
        discount_rate=0.07375,
        wage_growth=0.0325,
    )


def test_a_systems_own_statements_and_schedules():
    reading = read(
        "City of Alder Employees' Retirement System\nComprehensive Annual Financial Report\n"
        "For the fiscal years ended June 30, 2020 and 2019",
        """
        Statements of Changes in Plan Net Assets
        Years Ended June 30, 2020 and 2019
                                                                2020             2019
        ADDITIONS
        Contributions
          Employer                                       $ 20,114,300     $ 19,220,118
          Plan members                                      9,004,210        8,870,400
            Total contributions                            29,118,510       28,090,518
        Net investment income                              30,220,100       41,100,300
            Total additions                                59,338,610       69,190,818
        DEDUCTIONS
          Benefits                                         44,410,220       42,006,118
          Refunds of contributions                          1,100,400        1,020,300
          Administrative expense                              800,100          790,200
            Total deductions                               46,310,720       43,816,618
        Net increase                                       13,027,890       25,374,200
        NET ASSETS HELD IN TRUST FOR PENSION BENEFITS
          Beginning of year                               610,440,118      585,065,918
          End of year                                    $623,468,008     $610,440,118
        """,
        """
        Solvency Test
        (Dollars in Thousands)
                           Aggregate Accrued Liabilities For
                           (1)           (2)            (3)                     Portion of Accrued
                         Active        Retirants    Active Members              Liabilities Covered
          Valuation      Member          and          (Employer     Valuation   by Valuation Assets
            Date      Contributions  Beneficiaries Financed Portion)  Assets     (1)     (2)     (3)
          6/30/2019     $ 90,114       $ 440,220      $ 250,300     $ 615,004   100%    100%     34%
          6/30/2020       93,006         462,118        255,410       630,771   100     100      30

        Schedule of Active Member Valuation Data

          Valuation                     Annual           Annual        % Increase in
            Date         Number         Payroll        Average Pay      Average Pay
          6/30/2019       2,410      $ 120,440,118      $ 49,975            2.1%
          6/30/2020       2,388        122,006,300        51,091            2.2

        Schedule of Retirants and Beneficiaries Added to and Removed from Rolls

                        Added to Rolls        Removed from Rolls      Rolls - End of Year
          Year                 Annual                 Annual                   Annual        Average
          Ended      No.     Allowances     No.     Allowances       No.     Allowances     Allowance
          2019       110    $ 3,100,200      60     $ 900,100      1,820    $ 42,400,118     $ 23,297
          2020       118      3,400,100      64       980,200      1,874      44,820,018       23,917
        """,
        """
        Summary of Actuarial Assumptions

        The actuarial interest rate is 7 1/2 percent a year. The entry age normal method of funding is used.
        Retirees receive a 2 percent simple increase each July 1.
        """,
    )
    holds(
        newest(reading),
        mva=623_468_008,
        aal=810_534_000,
        ava=630_771_000,
        aal_retired=462_118_000,
        aal_active=348_416_000,
        benefit_payments=44_410_220,
        active_count=2_388,
        retiree_count=1_874,
        payroll=122_006_300,
        discount_rate=0.075,
        cola_rate=0.02,
    )
    assert series(reading, "mva")["2019-06-30"] == 610_440_118


def test_a_statutory_disclosure_that_repeats_its_schedule_on_other_assumptions():
    schedule = """
        Schedule of Changes in the Employers' Net Pension Liability
        {title}

        Fiscal year ending June 30,                                   2020
        1. Total pension liability
           a. Service Cost                                    $    {cost}
           b. Benefit Payments                                  (1,200,400)
           c. Total Pension Liability - Ending                $ {owed:,}
        2. Plan Fiduciary Net Position
           a. Net Investment Income                              1,400,200
           b. Plan Fiduciary Net Position - Ending            $ 20,100,300
        3. Net Pension Liability / (Asset)                       {net:,}

        Certain Key Assumptions
        Valuation Date                                          06/30/2019
        Measurement Date                                        06/30/2020
        Investment Return Assumption                                 {rate}
    """
    pages = [
        schedule.format(title=title, cost=cost, owed=owed, net=owed - 20_100_300, rate=rate)
        for title, cost, owed, rate in [
            ("Using Financial Reporting Assumptions per GASB Statement No. 67", "510,200", 24_330_118, "7.50%"),
            ("Using Assumptions required under 112.664(1)(a), F.S.", "530,100", 25_110_420, "7.50%"),
            ("Using Assumptions required under 112.664(1)(b), F.S.", "840,300", 31_870_655, "5.50%"),
            ("Using Assumptions under 112.664(1)(b), F.S. except 2% higher return", "350,900", 20_404_771, "9.50%"),
        ]
    ]
    reading = read(VALUATION, *pages)
    assert len(reading.plans) == 1
    holds(newest(reading), tpl=24_330_118, mva=20_100_300, discount_rate=0.075, benefit_payments=1_200_400)


def test_an_executive_summary_for_the_accounts():
    reading = read(
        "City of Alder Employees' Retirement System\nGASB Statements No. 67 and No. 68\nJune 30, 2020",
        """
        EXECUTIVE SUMMARY
        AS OF JUNE 30, 2020
                                                                                   2020
        Actuarial Valuation Date                                          June 30, 2019
        Measurement Date of the Net Pension Liability                     June 30, 2020
        Employer's Fiscal Year Ending Date (Reporting Date)               June 30, 2021

        Membership
        Number of
          - Retirees and Beneficiaries                                              310
          - Inactive, Nonretired Members                                             44
          - Active Members                                                          280
          - Total                                                                   634
        Covered Payroll                                                   $  17,440,118

        Net Pension Liability
        Total Pension Liability                                           $ 140,220,871
        Plan Fiduciary Net Position                                         101,330,400
        Net Pension Liability                                             $  38,890,471

        Development of the Single Discount Rate
        Single Discount Rate                                                      6.41%
        Long-Term Expected Rate of Investment Return                              7.00%
        Long-Term Municipal Bond Rate*                                            2.45%
        """,
    )
    assert series(reading, "tpl") == {"2020-06-30": 140_220_871}
    holds(
        newest(reading),
        mva=101_330_400,
        gasb_discount_rate=0.0641,
        discount_rate=0.07,
        retiree_count=310,
        active_count=280,
        payroll=17_440_118,
    )


def test_a_long_sentence_between_the_dates_and_their_figures():
    reading = read(
        VALUATION,
        """
        Reporting Date for Employer                                June 30, 2021       June 30, 2020
        Measurement Date for Employer                              June 30, 2020       June 30, 2019
        The components of the Net Pension Liability are as follows:
        Total Pension Liability                                   $4,410,200,300      $4,200,100,200
        Plan's Fiduciary Net Position                             (3,300,100,100)     (3,350,000,100)
        Net Pension Liability                                     $1,110,100,200        $850,100,100
        """,
    )
    assert series(reading, "tpl") == {"2020-06-30": 4_410_200_300, "2019-06-30": 4_200_100_200}


def test_a_total_that_only_its_tables_title_calls_a_liability():
    reading = read(
        VALUATION,
        """
        Actuarial Liability and Development of Unfunded Actuarial Liability
          Actives                                           $80,100,100
          Retirees, Survivors, and Inactives                 95,100,200
          Total                                            $175,200,300
          Assets                                            110,400,100
          Unfunded Actuarial Liability                      $64,800,200
        """,
    )
    holds(newest(reading), aal=175_200_300, ava=110_400_100, aal_retired=95_100_200)


def test_an_overfunded_liability_is_not_the_liability():
    reading = read(
        VALUATION,
        """
        Schedule of Funding Progress
        Valuation      Actuarial Value      (Overfunded)
          Date            of Assets             AAL
        6/30/2020         $450,300            $140,400
        """,
    )
    assert series(reading, "aal") == {}


def test_a_covers_kind_of_report_is_not_part_of_the_plans_name():
    reading = read("Actuarial Valuation Report\nTansy Retirement System\nJune 30, 2020", FUNDED_STATUS)
    assert [plan.name for plan in reading.plans] == ["Tansy Retirement System"]
