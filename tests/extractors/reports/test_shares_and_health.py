"""Tables that look like a plan's own and are not: shares of cost-sharing systems, and retiree health."""

from tests.extractors.reports.drawing import government, holds, newest, series

OWN_PLAN = """
    Birch Employees' Retirement Plan

    The Birch Employees' Retirement Plan is a single-employer defined benefit pension plan.

    Schedule of Funding Progress
      Actuarial       Actuarial      Actuarial Accrued     Unfunded      Funded      Covered
      Valuation       Value of        Liability (AAL)        AAL         Ratio       Payroll
        Date           Assets
      10/1/2019     $ 40,220,118      $ 51,330,400      $ 11,110,282      78.4%    $ 12,004,100
      10/1/2018       38,100,300        49,002,118        10,901,818      77.8%      11,800,220
"""


def test_a_share_of_a_risk_pool_rolled_forward_like_a_plan_of_its_own():
    reading = government(
        """
        NOTE 8 - PENSION PLANS

        All qualified employees participate in the Miscellaneous Plan and the Safety Plan, cost-sharing multiple
        employer defined benefit pension plans administered by the California Public Employees' Retirement
        System (CalPERS). The net pension liability was measured as of June 30, 2019.

        The following table shows each Plan's proportionate share of the net pension liability:

        Miscellaneous Plan
                                          Plan Total Pension     Plan Fiduciary      Plan Net Pension
                                              Liability           Net Position          Liability
        Balance at: 6/30/2018 (VD)          $ 20,114,300          $ 15,002,118         $ 5,112,182
        Balance at: 6/30/2019 (MD)            21,440,871            15,880,400           5,560,471
        Net changes                            1,326,571               878,282             448,289

        Safety Plan
                                          Plan Total Pension     Plan Fiduciary      Plan Net Pension
                                              Liability           Net Position          Liability
        Balance at: 6/30/2018 (VD)          $ 31,220,400          $ 22,110,300         $ 9,110,100
        Balance at: 6/30/2019 (MD)            33,004,118            23,300,871           9,703,247
        """
    )
    assert reading.status == "no_data"


def test_whole_state_systems_in_columns_beside_an_award_program_of_ones_own():
    reading = government(
        """
        Note 3 - Pension Plans

        The City participates in the New York State and Local Employees' Retirement System (ERS) and the New
        York State and Local Police and Fire Retirement System (PFRS). These are cost-sharing, multiple-employer
        defined benefit pension plans. The components of the collective net pension liability as of the March
        31, 2020 measurement date were as follows (dollars in thousands):

                                                          ERS               PFRS
        Total pension liability                     $ 194,596,261      $ 35,309,017
        Fiduciary net position                        168,115,682        29,964,080
        Employers' net pension liability            $  26,480,579      $  5,344,937

          Investment rate of return        6.8%
        """,
        """
        Length of Service Award Program

        The City sponsors a single-employer defined benefit plan for its volunteer firefighters. The total
        pension liability was measured as of December 31, 2019.

        The discount rate used to measure the total pension liability was 3.26%.

        Changes in the Total Pension Liability

          Balance as of 12/31/2018 measurement date                 $ 3,410,220
          Service cost                                                  110,400
          Interest                                                      125,118
          Benefit payments                                             (140,300)
          Balance as of 12/31/2019 measurement date                 $ 3,505,438
        """,
    )
    assert [fact.value for fact in reading.facts if fact.field in ("tpl", "mva") and fact.value > 1e9] == []
    assert "discount_rate" not in newest(reading)
    holds(newest(reading), tpl=3_505_438, gasb_discount_rate=0.0326)


def test_health_schedules_under_the_pension_schedule_on_one_page():
    reading = government(
        OWN_PLAN
        + """
    Postretirement Benefits Plan

      Actuarial       Actuarial      Actuarial Accrued     Unfunded      Funded      Covered
      Valuation       Value of        Liability (AAL)        AAL         Ratio       Payroll
        Date           Assets
      10/1/2019     $          -      $  8,440,200      $  8,440,200       0.0%    $ 14,110,400
      10/1/2017                -         7,900,118         7,900,118       0.0%      13,500,100
        """
    )
    assert len(reading.plans) == 1
    holds(newest(reading), aal=51_330_400, ava=40_220_118, payroll=12_004_100)


def test_an_unfunded_schedule_that_no_heading_calls_health():
    reading = government(
        """
        Note 12 - Other Postemployment Benefits

        The City provides health insurance to retirees through a single-employer OPEB plan. As of October 1,
        2019, the actuarial accrued liability for benefits was $8,440,200, all of which was unfunded.
        """,
        "City of Birch, Texas\nNote 13 - Commitments\nNone.",
        """
        Required Supplementary Information
        Schedule of Funding Progress

          Actuarial       Actuarial      Actuarial Accrued     Unfunded      Funded      Covered
          Valuation       Value of        Liability (AAL)        AAL         Ratio       Payroll
            Date           Assets
          10/1/2019     $          0      $  8,440,200      $  8,440,200       0.0%    $ 14,110,400
          10/1/2017                0         7,900,118         7,900,118       0.0%      13,500,100
        """,
    )
    assert reading.status == "no_data"


def test_plans_and_health_as_blocks_of_one_schedule():
    reading = government(
        """
        Required Supplementary Information
        Schedules of Funding Progress

          Actuarial       Actuarial         Actuarial          Unfunded      Funded      Covered
          Valuation       Value of           Accrued              AAL         Ratio      Payroll
            Date           Assets           Liability
        General Employees' Pension Plan
          10/01/18      $ 38,100,300      $ 49,002,118      $ 10,901,818      77.8%    $ 11,800,220
          10/01/19        40,220,118        51,330,400        11,110,282      78.4%      12,004,100

        Police Officers' Pension Plan
          10/01/18        20,400,100        24,110,300         3,710,200      84.6%       4,100,300
          10/01/19        21,900,871        25,770,118         3,869,247      85.0%       4,220,400

        Other Post-Employment Benefits
          10/01/19           400,200         8,440,200         8,040,000       4.7%      16,224,500
        """
    )
    assert len(reading.plans) == 2
    assert series(reading, "aal", "Police") == {"2019-10-01": 25_770_118, "2018-10-01": 24_110_300}
    holds(newest(reading, "General"), aal=51_330_400, ava=40_220_118, payroll=12_004_100)


def test_the_pension_trust_among_other_fiduciary_funds():
    reading = government(
        """
        City of Birch, Texas
        Statement of Fiduciary Net Position
        September 30, 2020
                                                    Pension Trust       Private Purpose        Agency
                                                        Fund                Trust               Funds
        ASSETS
          Investments                               $ 42,100,400          $ 310,200          $ 880,100
        LIABILITIES
          Accounts payable                                20,282                  -            880,100
        NET POSITION
          Held in trust for pension benefits
            and other purposes                      $ 42,080,118          $ 310,200          $       -
        """,
        OWN_PLAN,
    )
    assert series(reading, "mva") == {"2020-09-30": 42_080_118}


def test_a_plan_of_ones_own_after_a_cost_sharing_system_on_one_page():
    reading = government(
        """
        NOTE 10. RETIREMENT PLANS

        Teachers Retirement System

        The City contributes to the Teachers Retirement System (TRS), a cost-sharing multiple-employer plan.
        The City reported a liability of $8,100,220 for its proportionate share of the net pension liability.

          Inflation                        2.50%
          Investment rate of return        7.25%

        Defined Benefit Plan

        The City has established the City of Birch Retirement Plan (the Plan), an agent multiple-employer plan.
        The net pension liability was measured as of March 31, 2020.

          Inflation                        2.25%
          Investment rate of return        7.375%
        """,
        """
        NOTE 10. RETIREMENT PLANS (CONTINUED)

        Changes in the Net Pension Liability of the City:
                                              Total Pension       Plan Fiduciary       Net Pension
                                                Liability          Net Position         Liability
        Balances at 9/30/19                   $ 14,220,118         $ 12,004,300        $ 2,215,818
          Service cost                             310,400                    -            310,400
          Benefit payments                        (700,200)            (700,200)                 -
          Other                                  1,100,000              200,000            900,000
        Balances at 9/30/20                   $ 14,930,318         $ 11,504,100        $ 3,426,218
        """,
    )
    assert series(reading, "tpl") == {"2020-03-31": 14_930_318, "2019-03-31": 14_220_118}
    holds(newest(reading), discount_rate=0.07375, inflation=0.0225, mva=11_504_100)


def test_an_agent_plan_whose_notes_share_their_heading_with_a_cost_sharing_one():
    reading = government(
        """
        Note 9 - Pension Plans

        The Miscellaneous Plan is an agent multiple-employer defined benefit pension plan, and the Safety Plan is
        a cost-sharing multiple-employer plan. Their liabilities were measured as of June 30, 2019.

        Changes in the Net Pension Liability - Miscellaneous Plan
                                              Total Pension       Plan Fiduciary       Net Pension
                                                Liability          Net Position         Liability
        Balance at June 30, 2018              $ 94,220,118         $ 72,004,300       $ 22,215,818
          Service cost                           2,310,400                    -          2,310,400
          Other                                  3,100,000            4,200,000         (1,100,000)
        Balance at June 30, 2019              $ 99,630,518         $ 76,204,300       $ 23,426,218

        Proportionate Share of the Net Pension Liability - Safety Plan
                                              Total Pension       Plan Fiduciary       Net Pension
                                                Liability          Net Position         Liability
        Balance at June 30, 2018              $ 51,220,400         $ 40,110,300       $ 11,110,100
        Balance at June 30, 2019                53,004,118           41,300,871         11,703,247
        """
    )
    assert ["Miscellaneous" in plan.name for plan in reading.plans] == [True]
    holds(newest(reading), tpl=99_630_518)
