"""One plan-year's figures as facts, each with its date and what is wrong or doubtful about it."""

from collections.abc import Iterator
from datetime import date

from extractors.records import Fact, Reading
from extractors.sources.ppd.columns import AAL, AT_VALUATION, AT_YEAR_END, AVA, COST_METHOD_CODES, MVA
from extractors.sources.ppd.figures import figure, snippet
from extractors.sources.ppd.years import Year

CONFIDENCE = 0.9
"""The figures are copied from reports by the database's staff, and carry no page."""
DOUBTFUL = 0.6
UNDATED = 0.5


def add_facts(reading: Reading, plan_name: str, year: Year, year_end: date | None) -> None:
    """Without any year end, December 31 stands for the fiscal year, and the plan's `year_end_month` is None."""
    closing = year_end or date(year.fy, 12, 31)
    valued_on = (year_end and year.valued_on) or closing
    doubts = _doubts(year) if year_end else {}
    usual = (CONFIDENCE, "") if year_end else (UNDATED, "the file gives the fiscal year but not the day it ends")
    for name, column, value in _figures(year):
        if column in year.faults:
            facts, confidence, note = reading.set_aside, 0.0, year.faults[column]
        else:
            facts, (confidence, note) = reading.facts, (DOUBTFUL, doubts[column]) if column in doubts else usual
        as_of, text = valued_on if name in AT_VALUATION else closing, snippet(year, column)
        facts.append(Fact(plan_name, name, as_of, value, row=year.row, snippet=text, confidence=confidence, note=note))


def _figures(year: Year) -> Iterator[tuple[str, str, float | str]]:
    """Each field's first sound column, and all its faulty ones."""
    for name, columns in (AT_VALUATION | AT_YEAR_END).items():
        found = False
        for column in columns:
            if column not in year.numbers or (found and column not in year.faults):
                continue
            found = found or column not in year.faults
            if name != "cost_method":
                yield name, column, figure(year, column)
            elif method := COST_METHOD_CODES.get(int(year.numbers[column])):
                yield name, column, method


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
