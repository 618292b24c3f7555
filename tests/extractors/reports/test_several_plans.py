"""Reports that cover several plans: as columns, as stacked blocks, with a total or in parts."""

from tests.extractors.reports.drawing import newest, read, series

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
