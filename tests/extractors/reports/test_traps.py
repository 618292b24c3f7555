"""Figures that carry the right label and are the wrong ones. Names and figures are made up."""

from tests.extractors.reports.drawing import VALUATION, government, holds, newest, read, series, valuation


def test_a_projection_that_starts_with_the_valuation_year():
    reading = valuation(
        """
        Ten-Year Outlook

          Year        Actuarial Accrued     Actuarial Value      Unfunded       Payroll
                          Liability            of Assets         Liability
          2020          $ 90,400,000         $ 70,200,000      $ 20,200,000    $ 21,000,000
          2021            94,000,000           74,000,000        20,000,000      21,600,000
          2022            97,700,000           78,000,000        19,700,000      22,200,000
        """
    )
    assert series(reading, "aal") == {"2020-06-30": 90_400_300, "2019-06-30": 86_100_200}


def test_the_liability_if_the_plan_were_to_end():
    reading = read(
        VALUATION,
        """
        Hypothetical Termination Liability

          Market Value of       Termination Liability      Unfunded Termination
           Assets (MVA)               at 1.75%              Liability at 1.75%
           $ 68,004,118             $ 190,220,400             $ 122,216,282

        Discount Rate Sensitivity

        As of June 30, 2020                 1% Lower          Current           1% Higher
                                         Real Return Rate   Assumptions      Real Return Rate
        Discount Rate                            6.0%              7.0%               8.0%
        Inflation                                2.5%              2.5%               2.5%
        Accrued Liability                $102,330,100       $90,400,300        $80,440,218
        Market Value of Assets             68,004,118        68,004,118         68,004,118
        Unfunded Liability                 34,325,982        22,396,182         12,436,100
        """,
        """
        Funded Status                                        June 30, 2020
        Entry Age Accrued Liability                            $90,400,300
        Market Value of Assets                                  68,004,118
        Unfunded Accrued Liability                              22,396,182
        """,
    )
    holds(newest(reading), aal=90_400_300, mva=68_004_118, discount_rate=0.07, inflation=0.025, npl_minus_1=None)


def test_the_steps_of_smoothing():
    reading = valuation(
        """
        Development of Actuarial Value of Assets

        1. Market value of assets at beginning of year                     $ 66,100,400
        2. Expected market value of assets at end of year                    70,880,100
        3. Actual market value of assets at end of year                      68,004,118
        4. Preliminary actuarial value of assets                             70,200,100
        5. 80% of market value of assets                                     54,403,294
        6. 120% of market value of assets                                    81,604,942
        """
    )
    assert newest(reading)["mva"] == 68_004_118


def test_years_in_columns_of_a_smoothing_schedule_that_runs_into_the_future():
    reading = read(
        VALUATION,
        """
        Development of Funding Value of Assets

        Year Ended June 30:                       2019            2020          2021       2022       2023
        A. Funding Value Beginning of Year   $ 64,100,200    $ 67,000,150
        B. Market Value End of Year            66,100,400      68,004,118
        C. Market Value Beginning of Year      63,900,100      66,100,400
        F1. Current Year                         (200,100)       (575,200)
        F2. First Prior Year                      300,400        (200,100)   $(575,200)
        F3. Second Prior Year                     100,100         300,400     (200,100) $(575,200)
        F4. Third Prior Year                       50,000         100,100      300,400   (200,100) $(575,200)
        G. Funding Value End of Year           67,000,150      70,200,100
        """,
        """
        Unfunded Liability as of June 30, 2020

        Actuarial accrued liabilities                $90,400,300
        Valuation assets                              70,200,100
        Unfunded actuarial accrued liabilities        20,200,200
        """,
    )
    assert series(reading, "mva") == {"2020-06-30": 68_004_118, "2019-06-30": 66_100_400}


def test_a_gain_and_loss_table_that_rolls_the_liability_forward():
    reading = read(
        VALUATION,
        """
        Reconciliation of the Actuarial Accrued Liability

        Actuarial accrued liability as of June 30, 2019                  $ 86,100,200
        Normal cost                                                         2,100,300
        Benefit payments                                                   (4,400,100)
        Interest                                                            6,000,200
        Expected actuarial accrued liability as of June 30, 2020           89,800,600
        Actuarial accrued liability before changes as of June 30, 2020     89,900,400
        Actuarial accrued liability as of June 30, 2020                  $ 90,400,300
        """,
    )
    assert series(reading, "aal") == {"2020-06-30": 90_400_300, "2019-06-30": 86_100_200}
    assert series(reading, "benefit_payments") == {"2020-06-30": 4_400_100}


def test_returns_that_were_earned_and_rates_that_are_credited():
    reading = valuation(
        """
        The rate of return on the market value of assets was 3.1% for the year, and the rate of return on the
        actuarial value was 6.4%, compared with the assumed rate of 7.25%.

        Interest on member accounts is credited at an interest rate of 4.0%.

        Actuarial equivalence: 6.0% interest and the 1994 mortality table.
        """
    )
    assert newest(reading).get("discount_rate") == 0.0725


def test_separate_rates_before_and_after_retirement():
    reading = valuation(
        """
        Actuarial Assumptions

        Interest
          Pre-retirement            7.50% per year
          Post-retirement           7.50% per year

        Inflation                   2.5% per year
        Salary Increases            4.0% per year
        Cost of living              None
        Funding method              Projected Unit Credit
        """
    )
    holds(
        newest(reading),
        discount_rate=0.075,
        inflation=0.025,
        wage_growth=0.04,
        cola_type="none",
        cost_method="projected_unit_credit",
    )


def test_an_employers_schedule_headed_by_its_fiscal_years_with_a_row_of_measurement_dates_below():
    reading = government(
        """
        Required Supplementary Information
        Schedule of Changes in the Net Pension Liability - Birch Employees' Pension Plan

        Fiscal year                                       2020              2019
        Service cost                                 $  2,310,400      $  2,200,100
        Total pension liability - ending               99,630,518        94,220,118
        Plan fiduciary net position - ending           76,204,300        72,004,300
        Net pension liability - ending               $ 23,426,218      $ 22,215,818
        Covered payroll                              $ 18,100,300      $ 17,700,400

        Measurement date                               12/31/2019        12/31/2018
        """
    )
    assert series(reading, "tpl") == {"2019-12-31": 99_630_518, "2018-12-31": 94_220_118}


def test_a_schedule_of_measurement_periods():
    reading = government(
        """
        Required Supplementary Information
        Birch Employees' Pension Plan

        Measurement Period                               2018-19           2017-18
        TOTAL PENSION LIABILITY
        Service Cost                                 $  2,310,400      $  2,200,100
        Total Pension Liability - Ending (a)           99,630,518        94,220,118
        Plan Fiduciary Net Position - Ending (b)       76,204,300        72,004,300
        Plan Net Pension Liability - Ending          $ 23,426,218      $ 22,215,818

        The net pension liability is measured as of June 30, 2019.
        """
    )
    assert series(reading, "tpl") == {"2019-06-30": 99_630_518, "2018-06-30": 94_220_118}


def test_a_footnote_that_says_the_amounts_were_determined_a_year_before():
    reading = government(
        """
        Birch Employees' Pension Plan
        Schedule of Changes in Net Pension Liability
                                                          2020              2019
        Service cost                                 $  2,310,400      $  2,200,100
        Total pension liability - ending               99,630,518        94,220,118
        Plan fiduciary net position - ending           76,204,300        72,004,300
        Net pension liability - ending               $ 23,426,218      $ 22,215,818
        """,
        """
        The City's net pension liability for the Birch Employees' Pension Plan was determined using a measurement
        date of September 30, 2019, one year before the end of the fiscal year.
        """,
    )
    assert series(reading, "tpl") == {"2019-09-30": 99_630_518, "2018-09-30": 94_220_118}


def test_plans_with_their_own_measurement_dates():
    page = """
        {name} Pension Plan

        The {name} Pension Plan is a single-employer plan.
                                              Total Pension       Plan Fiduciary       Net Pension
                                                Liability          Net Position         Liability
        Balances at {start:<20}      $ {0:,}         $ 12,004,300        $ {1:,}
          Service cost                             310,400                    -            310,400
        Balances at {end:<20}      $ {2:,}         $ 12,504,100        $ {3:,}
    """
    reading = government(
        page.format(
            14_220_118, 2_215_818, 14_930_318, 2_426_218, name="Police", start="October 1, 2019", end="Sept. 30, 2020"
        ),
        page.format(
            19_220_118, 7_215_818, 19_930_318, 7_426_218, name="Fire", start="January 1, 2019", end="December 31, 2019"
        ),
    )
    assert max(series(reading, "tpl", "Police")) == "2020-09-30"
    assert max(series(reading, "tpl", "Fire")) == "2019-12-31"


def test_a_roll_forward_in_one_column_for_each_part():
    reading = government(
        """
        Birch Employees' Pension Plan

        The net pension liability was measured as of September 30, 2020.

        Total Pension Liability
          Service cost                                                $    310,400
          Benefit payments                                                (700,200)
          Net change                                                       710,200
          Beginning of year                                             14,220,118
          End of year                                                 $ 14,930,318

        Plan Fiduciary Net Position
          Net change                                                       499,800
          Beginning of year                                             12,004,300
          End of year                                                 $ 12,504,100

        Net Pension Liability                                         $  2,426,218
        """
    )
    holds(newest(reading), tpl=14_930_318, mva=12_504_100, benefit_payments=700_200)


def test_balances_at_the_beginning_and_end_with_no_dates():
    reading = government(
        """
        Birch Employees' Pension Plan

        The net pension liability was measured as of December 31, 2019.
                                              Total Pension       Plan Fiduciary       Net Pension
                                                Liability          Net Position         Liability
        Beginning balances                    $ 14,220,118         $ 12,004,300        $ 2,215,818
          Service cost                             310,400                    -            310,400
          Difference in experience                 120,300                    -            120,300
          Other changes                            279,500              499,800           (220,300)
        Ending balances                       $ 14,930,318         $ 12,504,100        $ 2,426,218
        """
    )
    assert series(reading, "tpl") == {"2019-12-31": 14_930_318}


def test_a_cost_column_beside_the_market_value():
    reading = valuation(
        """
        Statement of Fiduciary Net Position
        June 30, 2020
                                                    Cost Value        Market Value
        Total Investments                         60,100,200.10      68,100,400.55
        Total Assets                              60,220,300.10      68,220,500.55
        Total Liabilities                            216,382.55         216,382.55
        NET POSITION RESTRICTED FOR PENSIONS      60,003,917.55      68,004,118.00
        """
    )
    assert newest(reading)["mva"] == 68_004_118


def test_members_counted_in_a_sentence_of_a_note():
    reading = government(
        """
        Birch Employees' Pension Plan

        The plan is a single-employer plan. As of October 1, 2019, there were 212 active participants, 40
        terminated vested participants, and 147 retirees and beneficiaries receiving benefits.

          Total pension liability                 $ 54,220,871
          Plan fiduciary net position               41,330,400
          Net pension liability                   $ 12,890,471
        """
    )
    assert series(reading, "active_count") == {"2019-10-01": 212}
    assert series(reading, "retiree_count") == {"2019-10-01": 147}


def test_vested_and_nonvested_employees_and_a_line_that_joins_retirees_with_leavers():
    reading = government(
        """
        Police Pension Plan

        At September 30, 2020, the single-employer plan's membership consisted of:

          Retirees and beneficiaries currently receiving benefits and
            terminated employees entitled to but not yet receiving them       61
          Current employees
            Vested                                                            40
            Nonvested                                                         18
          Total                                                              119

          Total pension liability                 $ 54,220,871
          Plan fiduciary net position               41,330,400
          Net pension liability                   $ 12,890,471
        """
    )
    holds(newest(reading), active_count=58, retiree_count=None)


def test_parts_of_the_liability_that_only_brackets_tell_apart():
    reading = read(
        VALUATION,
        """
        Actuarial Liabilities                            6/30/2020
        Accrued Liability (Retirement)                  36,400,700
        Accrued Liability (Death)                        1,686,856
        Accrued Liability (Inactives)                   57,703,615
        Total Actuarial Accrued Liability (AL)          95,791,171
        """,
    )
    assert newest(reading)["aal"] == 95_791_171


def test_a_hypothetical_heading_that_reaches_only_one_of_its_columns():
    reading = read(
        VALUATION,
        """
        Fiscal Year June 30, 2020
                                                 ACTUAL       HYPOTHETICAL
                                                  7.75%            5.75%                   9.75%
        Total Pension Liability              40,857,648       51,106,882              33,646,339
        Plan Fiduciary Net Position          35,836,808       35,836,808              35,836,808
        Net Pension Liability                 5,020,840       15,270,074              (2,190,469)
        """,
    )
    assert newest(reading)["tpl"] == 40_857_648


def test_a_schedule_that_runs_a_year_past_the_notes_keeps_its_dates():
    reading = government(
        """
        Police Pension Plan

        The net pension liability was measured as of September 30, 2019.

          Total pension liability                 $ 62,298,710
          Plan fiduciary net position               33,858,630
          Net pension liability                   $ 28,440,080
        """,
        """
        Police Pension Plan
        For the Year Ended September 30,                  2020              2019
        Service cost                                 $  1,226,373      $  1,145,724
        Total pension liability - ending               66,612,468        62,298,710
        Plan fiduciary net position - ending           40,753,033        33,858,630
        Net pension liability - ending               $ 25,859,435      $ 28,440,080
        """,
    )
    assert series(reading, "tpl") == {"2020-09-30": 66_612_468, "2019-09-30": 62_298_710}


def test_older_assumptions_in_the_notes_to_the_contributions():
    reading = government(
        """
        Police Pension Plan

          Inflation                        2.30%
          Investment rate of return        6.90%

        The discount rate used to measure the total pension liability was 6.90%.

          Total pension liability                 $ 62,298,710
          Plan fiduciary net position               33,858,630
          Net pension liability                   $ 28,440,080
        """,
        """
        Police Pension Plan
        Methods and actuarial assumptions used to determine contribution rates:

          Inflation                        2.50%
          Investment rate of return        7.25%
        """,
    )
    holds(newest(reading), discount_rate=0.069, inflation=0.023)


def test_each_rate_in_a_list_of_assumptions_keeps_to_its_own_item():
    reading = valuation(
        """
        The actuarial assumptions include (a) an 8.00 percent investment rate of return, (b) projected salary
        increases of 4.50 percent per year to 12.90 percent per year, and (c) postretirement benefit increases
        of 2.50 percent annually.
        """
    )
    holds(newest(reading), discount_rate=0.08, cola_rate=0.025, cola_type="fixed")


def test_continued_in_brackets_is_no_acronym_for_the_plan_before_it():
    page = """
        {}
                                                   {}
        Total pension liability               $ {:,}
        Plan fiduciary net position             33,858,630
        Net pension liability                 $ {:,}
    """
    reading = government(
        page.format("POLICE PENSION PLAN (CONTINUED)", 2020, 62_298_710, 28_440_080),
        "Fire Pension Plan\nThe plan is a single-employer pension plan, with an investment rate of return below.",
        page.format("NOTES (CONTINUED)", 2020, 42_298_710, 8_440_080),
    )
    assert [newest(reading, plan)["tpl"] for plan in ("Police", "Fire")] == [62_298_710, 42_298_710]


def test_a_count_of_a_few_members_does_not_overrule_a_stated_scale():
    reading = read(
        VALUATION,
        """
        Funded Status (in millions)                    June 30, 2020
        Actuarial accrued liability                          273,095
        Actuarial value of assets                            212,520
        Unfunded actuarial accrued liability                  60,575
        """,
        """
        Membership data of the optional program
        Active members                  310
        Retirees and beneficiaries      120
        """,
    )
    assert newest(reading)["aal"] == 273_095_000_000


def test_page_numbers_are_not_figures():
    titles = ["Letter", "Summary", "Assets", "Gains", "Actives", "Retirees", "Actuarial accrued liability", "Terms"]
    contents = "\n".join(f"{title:<50}{10 * page:>3}" for page, title in enumerate(titles, 1))
    reading = valuation(f"Actuarial valuation\n{contents}")
    assert {fact.page for fact in reading.facts + reading.set_aside} == {2}


def test_all_kinds_of_payee_under_a_heading_for_inactive_members():
    reading = valuation(
        """
        Summary of Actuarial Values                     Actuarial Accrued Liability
        Values for Active Members
          Retirement                                             40,400,300
        Values for Inactive Members
          Retired                                                42,000,000
          Survivor                                                5,000,000
          Disability                                              2,000,000
          Children                                                  100,000
          Deferred vested                                           900,000
        """
    )
    assert newest(reading)["aal_retired"] == 49_100_000


def test_a_plan_of_over_a_hundred_billion_keeps_its_thousands_where_a_table_omits_them():
    table = """
        Funded Status {}
                                                       June 30, 2020
        Actuarial accrued liability                      217,434,441
        Actuarial value of assets                        179,178,895
        Unfunded actuarial accrued liability              38,255,546
    """
    assert newest(read(VALUATION, table.format("($ in Thousands)"), table.format("")))["aal"] == 217_434_441_000


def test_a_rate_that_is_only_considered_and_deductions_from_pay():
    reading = valuation(
        """
        With a 6.5% investment return assumption, the employer contribution rates would be higher.

        Actuarial valuation data                       June 30, 2020
        Plan member salary deductions                      2,222,258
        """
    )
    holds(newest(reading), discount_rate=None, payroll=None)


def test_a_numbered_heading_set_close_above_its_sentence():
    reading = valuation(
        """
        Actuarial Methods and Assumptions
        4.    Rate of Investment Return
              It is assumed that the assets of the fund will accumulate at a compound annual rate of 7.75%
              per annum.
        """
    )
    assert newest(reading)["discount_rate"] == 0.0775
