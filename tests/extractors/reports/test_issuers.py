"""Who issued a report, and the ways in which its plans are named. Names and figures are made up."""

from tests.extractors.reports.drawing import VALUATION, government, holds, newest, read, series

ENTERPRISE = [
    "{0}\nSpringfield, Oregon 97477\nFinancial Statements\nFor the Year Ended June 30, 2020",
    "{0}\nStatement of Net Position, June 30, 2020\nCapital assets\nNet investment in capital assets",
    "{0}\nJune 30, 2020\nOperating revenues\nOperating income",
    "{0}\nJune 30, 2020\nCash flows from operating activities\nOperating income",
]


def enterprise(name, *pages):
    return read(*(page.format(name) for page in ENTERPRISE), *pages)


def changes(title, owed, held):
    return f"""
        {title}
                                              Total Pension       Plan Fiduciary       Net Pension
                                                Liability          Net Position         Liability
          Service cost                         {owed // 50:>12,}                    -      {owed // 50:>12,}
        Balance at June 30, 2019               {owed:>12,}         {held:>12,}      {owed - held:>12,}
    """


def test_a_utility_is_an_employer_and_not_the_system_that_it_names():
    reading = enterprise(
        "Cedar Valley Water District",
        """
        Note 7 - Pension Plan

        The District participates in the Oregon Public Employees Retirement System (OPERS), a cost-sharing
        multiple-employer plan. The net pension liability of the Oregon Public Employees Retirement System was:

          Total pension liability           $ 87,501,220,400
          Plan fiduciary net position         70,203,700,118
          Net pension liability             $ 17,297,520,282
        """,
    )
    assert reading.status == "no_data"


def test_a_universitys_own_plan_bears_its_name():
    reading = enterprise("University of Cedar Falls", changes("Staff Retirement Plan", 40_100_200, 30_200_300))
    assert [plan.name for plan in reading.plans] == ["University of Cedar Falls Staff Retirement Plan"]


def test_plans_named_for_a_department_or_a_purpose():
    reading = government(
        changes("Electric System Pension Plan", 140_100_200, 130_200_300),
        changes("Water Works Retirement Plan", 40_100_200, 30_200_300),
        changes("Retirement Enhancement Plan", 4_100_200, 3_200_300),
    )
    assert [newest(reading, plan)["tpl"] for plan in ("Electric", "Water", "Enhance")] == [
        140_100_200,
        40_100_200,
        4_100_200,
    ]


def test_plans_under_bare_initials():
    reading = government(changes("GEPP", 140_100_200, 130_200_300), changes("FPP", 40_100_200, 30_200_300))
    assert [newest(reading, plan)["tpl"] for plan in ("GEPP", "FPP")] == [140_100_200, 40_100_200]


def test_funding_schedules_under_names_that_do_not_say_plan():
    schedule = """
        Pension Trust Funds
        Schedule of Funding Progress
        {}

          Valuation     Actuarial Value    Actuarial Accrued     Unfunded       Covered
            Date          of Assets            Liability           AAL          Payroll
          10/1/2019      {:>12,}        {:>12,}     {:>12,}     5,004,100
    """
    reading = government(
        schedule.format("Salaried Employees", 40_220_118, 51_330_400, 11_110_282),
        schedule.format("Hourly Employees", 10_220_118, 21_330_400, 11_110_282),
    )
    assert [newest(reading, plan)["aal"] for plan in ("Salaried", "Hourly")] == [51_330_400, 21_330_400]


def test_years_under_each_plans_name():
    reading = government(
        """
        Schedule of Changes in Net Pension Liability
                                                  General Employees                Police Officers
                                                2020            2019             2020            2019
        Service cost                        1,100,200       1,000,100          600,200         550,100
        Total pension liability - ending   54,220,871      52,100,300       24,930,318      23,220,118
        Plan fiduciary net position        41,330,400      40,000,100       22,504,100      22,004,300
        Net pension liability              12,890,471      12,100,200        2,426,218       1,215,818
        """
    )
    assert series(reading, "tpl", "Police") == {"2020-09-30": 24_930_318, "2019-09-30": 23_220_118}
    assert series(reading, "mva", "General") == {"2020-09-30": 41_330_400, "2019-09-30": 40_000_100}


def test_pensions_and_health_side_by_side_in_a_systems_own_report():
    reading = read(
        VALUATION,
        """
        Statement of Plan Net Assets
        June 30, 2020
                                                   Retirement       Postemployment
                                                    Benefits          Healthcare           Total
        Investments                              $ 68,100,400       $ 9,100,200      $ 77,200,600
        Net assets held in trust for benefits    $ 68,004,118       $ 9,050,100      $ 77,054,218

        Funded Status
                                                   Retirement       Postemployment
                                                    Benefits          Healthcare           Total
        Actuarial accrued liability              $ 90,400,300      $ 30,100,200     $ 120,500,500
        Actuarial value of assets                  70,200,100         9,200,100        79,400,200
        Unfunded actuarial accrued liability       20,200,200        20,900,100        41,100,300
        """,
    )
    holds(newest(reading), aal=90_400_300, ava=70_200_100, mva=68_004_118)


def test_groups_of_employers_with_a_total():
    reading = read(
        VALUATION,
        """
        Summary of Results as of June 30, 2020
                                            State          School          Local            Total
        Active members                       1,100          2,200            700            4,000
        Retirees and beneficiaries             900          1,500            300            2,700
        Actuarial accrued liability    300,100,200    500,200,300    100,300,400      900,600,900
        Actuarial value of assets      200,000,100    400,000,200     90,000,300      690,000,600
        Unfunded accrued liability     100,100,100    100,200,100     10,300,100      210,600,300
        """,
    )
    assert len(reading.plans) == 1
    holds(newest(reading), aal=900_600_900, ava=690_000_600, active_count=4000, retiree_count=2700)


def test_one_valuation_with_a_section_for_each_plan():
    section = """
        {} Pension Fund
        Summary of Valuation Results
                                                        June 30, 2020
        Actuarial accrued liability                     {:>12,}
        Actuarial value of assets                       {:>12,}
        Unfunded actuarial accrued liability               20,200,200
    """
    members = """
        Participant Data                                June 30, 2020
        Active members                                  {:>12,}
        Retirees and beneficiaries                               250
    """
    reading = read(
        "City of Alder, Ohio\nPolice Pension Fund and Firefighters' Pension Fund\nValuation as of June 30, 2020",
        section.format("Police", 90_400_300, 70_200_100),
        members.format(310),
        section.format("Firefighters'", 60_400_300, 40_200_100),
        members.format(205),
        "Actuarial Assumptions\n\nInvestment rate of return      7.00%",
    )
    holds(newest(reading, "Police Pension"), aal=90_400_300, active_count=310, discount_rate=0.07)
    holds(newest(reading, "Firefighters"), aal=60_400_300, active_count=205, discount_rate=0.07)


def test_an_agent_systems_valuation_for_one_employer():
    reading = read(
        "Municipal Employees' Retirement System of Michigan\nAnnual Actuarial Valuation Report\n"
        "December 31, 2019\nCity of Alder (8105)",
        """
        Table 6: Actuarial Accrued Liabilities and Valuation Assets as of December 31, 2019

                                    Actuarial Accrued Liability
                          Active     Vested Former    Retirees and                  Valuation     Unfunded
        Division        Employees      Employees     Beneficiaries      Total         Assets     Liabilities
        01 - General    $4,100,200      $600,100      $9,200,300     $13,900,600    $9,000,400    $4,900,200
        02 - Police      6,200,100       400,200      12,100,400      18,700,700    11,500,200     7,200,500
        Total          $10,300,300    $1,000,300     $21,300,700     $32,601,300   $20,500,600   $12,100,700
        """,
    )
    assert ["Alder" in plan.name for plan in reading.plans] == [True]
    holds(newest(reading), aal=32_601_300, ava=20_500_600, aal_retired=21_300_700, aal_active=10_300_300)
