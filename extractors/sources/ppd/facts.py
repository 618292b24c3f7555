"""One plan-year's figures as facts, each with its date and what is wrong or doubtful about it."""

from datetime import date

from extractors.records import Fact, Reading
from extractors.sources.ppd.columns import AAL, AT_VALUATION, AVA, COST_METHOD_CODES, MVA
from extractors.sources.ppd.figures import FIELD_OF, IN_THOUSANDS
from extractors.sources.ppd.years import Year

CONFIDENCE = 0.9
"""The figures are copied from reports by the database's staff, and carry no page."""
DOUBTFUL = 0.6
UNDATED = 0.5


def add_facts(reading: Reading, plan_name: str, year: Year, year_end: date | None) -> None:
    """Each field's first sound column, and all its faulty ones.

    Without any year end, December 31 stands for the fiscal year, and the plan's `year_end_month` is None.
    """
    closing = year_end or date(year.fy, 12, 31)
    valued_on = (year_end and year.valued_on) or closing
    doubts = _doubts(year)
    usual = (CONFIDENCE, "") if year_end else (UNDATED, "the file gives the fiscal year but not the day it ends")
    given = set()
    for column, number in year.figures.items():
        name, fault = FIELD_OF[column], year.faults.get(column)
        value = COST_METHOD_CODES.get(int(number)) if name == "cost_method" else number
        if value is None or (name in given and not fault):
            continue
        doubt = fault or doubts.get(column)
        confidence, note = (min(DOUBTFUL, usual[0]), doubt) if doubt else usual
        as_of = valued_on if name in AT_VALUATION else closing
        fact = Fact(plan_name, name, as_of, value, None, year.row, _snippet(year, column), confidence, note=note)
        if fault:
            reading.set_aside.append(fact)
        else:
            reading.facts.append(fact)
            given.add(name)


def _snippet(year: Year, column: str) -> str:
    text = f"fy {year.fy}: {column} = {year.cells[column].strip()}"
    if column == "NormCostRate_tot":
        text += f" × payroll = {year.cells['payroll'].strip()}"
    return f"{text} (thousands)" if column in IN_THOUSANDS else text


def _doubts(year: Year) -> dict[str, str]:
    """What a user should know about figures that are used all the same."""
    doubts = {}
    liability, smoothed, printed = year.sound(AAL), year.sound(AVA), year.numbers.get("ActFundedRatio_GASB")
    if liability and smoothed and printed and abs(smoothed / liability / printed - 1) > 0.05:
        doubt = f"ActFundedRatio_GASB is {printed:.1%}, but assets over liability are {smoothed / liability:.1%}"
        doubts = {AAL: doubt, AVA: doubt}
    assets, position = year.sound(MVA), year.sound("NetPosition")
    if assets and position and abs(position / assets - 1) > 0.05:
        doubts[MVA] = f"NetPosition is {position / assets:.2f} times this figure"
    for column, flag in ((AAL, "ActLiabilities_est"), (AVA, "ActAssets_est")):
        if year.numbers.get(flag):
            doubts[column] = "estimated by the database's staff, for a year with no valuation"
    return doubts
