"""Reports that cover several plans: as columns, as stacked blocks, with a total or in parts."""

from tests.extractors.reports.drawing import FUNDED_STATUS, VALUATION, government, newest, read, series, valuation

COVER = """
    Public Employees' Retirement System of Oregon
    Annual Financial Report for the Year Ended June 30, 2020

    The Board runs the Judicial Retirement Plan (JRP) and the State Police Retirement Plan (SPRP).
    Each is a defined benefit pension plan with its own actuarial valuation.
"""
COLUMNS = """
    Funded Status as of June 30, 2020

                                                JRP            SPRP           Total
    Actuarial accrued liability          30,000,100      60,400,200      90,400,300
    Actuarial value of assets            25,000,000      45,200,100      70,200,100
    Unfunded liability                    5,000,100      15,200,100      20,200,200
"""


def test_plans_in_columns_are_named_in_full_and_their_total_is_marked():
    reading = read(COVER, COLUMNS)
    assert [(plan.name, plan.other_names, plan.is_total) for plan in reading.plans] == [
        ("Oregon Judicial Retirement Plan", ("JRP",), False),
        ("Oregon State Police Retirement Plan", ("SPRP",), False),
        ("Public Employees' Retirement System of Oregon (total)", (), True),
    ]
    assert [newest(reading, plan.name)["aal"] for plan in reading.plans] == [30_000_100, 60_400_200, 90_400_300]


def test_plans_in_stacked_blocks_share_the_headings_above_the_first():
    reading = read(
        COVER,
        COLUMNS,
        """
        Schedules of Funding Progress

        Valuation        Actuarial Value     Actuarial Accrued       Unfunded
          Date              of Assets            Liability              AAL
                         Judicial Retirement Plan
        6/30/2018          23,000,000           27,000,000           4,000,000
        6/30/2019          24,000,000           28,500,000           4,500,000
                       State Police Retirement Plan
        6/30/2018          41,000,000           55,000,000          14,000,000
        6/30/2019          43,000,000           57,500,000          14,500,000
        """,
    )
    assert series(reading, "aal", "Judicial")["2018-06-30"] == 27_000_000
    assert series(reading, "aal", "Police")["2018-06-30"] == 55_000_000


def test_each_plan_takes_the_assumptions_in_its_own_column_and_those_common_to_all():
    reading = read(
        COVER,
        COLUMNS,
        """
        Actuarial Assumptions
                                                JRP                SPRP
        Actuarial cost method             Entry age      Projected unit
        Investment rate of return             7.00%               7.50%

        The assumed rate of inflation is 2.75%.
        """,
    )
    judicial, police = newest(reading, "Judicial"), newest(reading, "Police")
    assert (judicial["discount_rate"], judicial["cost_method"]) == (0.07, "entry_age_normal")
    assert (police["discount_rate"], police["cost_method"]) == (0.075, "projected_unit_credit")
    assert judicial["inflation"] == police["inflation"] == 0.0275


def test_a_plans_state_and_local_parts_are_added_up():
    reading = read(
        COVER,
        """
        Funded Status as of June 30, 2020

                                                JRP      SPRP - State    SPRP - Local
        Actuarial accrued liability      30,000,100        60,400,200      10,000,000
        Actuarial value of assets        25,000,000        45,200,100       8,000,000
        Unfunded liability                5,000,100        15,200,100       2,000,000
        """,
    )
    assert len(reading.plans) == 2
    assert newest(reading, "Police")["aal"] == 70_400_200


def roll_forward(title, owed, held):
    return f"""
        Schedule of Changes in the Net Pension Liability
        {title}
                                                      2020
        Total pension liability
          Service cost                         {owed // 40:>12,}
          Pension liability ending             {owed:>12,}
        Plan fiduciary net position ending     {held:>12,}
        Net pension liability                  {owed - held:>12,}
    """


def test_plans_whose_names_do_not_look_like_names_are_told_by_their_figures():
    reading = read(
        VALUATION,
        roll_forward("COMPONENT I", 68_577_964, 53_356_020),
        roll_forward("COMPONENT II", 3_750_305_805, 2_922_141_978),
    )
    assert {fact.plan_name.rpartition(" - ")[2]: fact.value for fact in reading.facts if fact.field == "tpl"} == {
        "Component I": 68_577_964,
        "Component II": 3_750_305_805,
    }


def test_the_sum_of_a_governments_plans_goes_to_none_of_them():
    reading = government(
        """
        Police Pension Plan

                                     Total Pension Liability   Fiduciary Net Position   Net Pension Liability
        Balance at September 30, 2020            70,000,500            50,000,300             20,000,200
        """,
        roll_forward("Police Pension Plan", 40_000_400, 30_000_200),
        roll_forward("Fire Pension Plan", 30_000_100, 20_000_100),
    )
    assert [newest(reading, plan)["tpl"] for plan in ("Police", "Fire")] == [40_000_400, 30_000_100]


def test_head_counts_in_a_column_for_each_tier_are_added_up():
    reading = government(
        """
        Miscellaneous Plan

        At the June 30, 2018 actuarial valuation date, the following employees were covered by the benefit terms:

                                                                   Classic Tier I     PEPRA Plan
        Inactive employees or beneficiaries currently receiving             600              5
        Active employees                                                    108            218
        """,
        roll_forward("Miscellaneous Plan", 400_000_400, 300_000_200),
    )
    assert series(reading, "active_count") == {"2018-06-30": 326}
    assert series(reading, "retiree_count") == {"2018-06-30": 605}


FIDUCIARY = """
    Combining Statement of Fiduciary Net Position
    September 30, 2020
                                                    Employees'            Judicial
                                                Retirement System     Retirement Fund
    Investments                                    $ 365,900,100        $ 23,600,200
    Net position restricted for pensions           $ 365,286,097        $ 23,587,500
"""


def test_a_cost_sharing_plan_whose_assets_the_government_holds_is_its_own():
    reading = government(
        FIDUCIARY,
        """
        The Employees' Retirement System is a single-employer defined benefit pension plan.

        Judicial Retirement Fund

        The Judicial Retirement Fund is a cost-sharing multiple-employer defined benefit pension plan.

        Actuarial valuation date                    9/30/2019
        Actuarial accrued liability                39,363,500
        Actuarial value of assets                  23,587,000
        Unfunded actuarial accrued liability       15,776,500
        """,
    )
    assert newest(reading, "Judicial")["aal"] == 39_363_500
    assert newest(reading, "Employees") == {"mva": 365_286_097}


def test_a_total_that_is_shown_once_does_not_displace_the_plan_that_the_report_is_about():
    beside = """
        Statement of Funded Status
                                       Retirement Plan     Separation Allowance         Total
        Actuarial accrued liability        $90,400,300           $9,100,200       $99,500,500
        Actuarial value of assets           70,200,100            5,000,100        75,200,200
        Unfunded accrued liability          20,200,200            4,100,100        24,300,300
    """
    assert newest(valuation(FUNDED_STATUS, beside))["aal"] == 90_400_300
