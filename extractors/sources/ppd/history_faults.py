"""Faults that show across one plan's years: repeats, wrong dates, changes of unit and jumps."""

from collections import Counter
from itertools import pairwise
from statistics import median_low

from extractors.sources.ppd.columns import AAL, AT_VALUATION, AVA, MVA, TPL
from extractors.sources.ppd.years import Year, day_ending

_VALUATION = tuple(column for columns in AT_VALUATION.values() for column in columns)
_AMOUNTS = (AAL, AVA, "PVFB_retiree", "AccruedLiab_active")
_JUMPS = {
    AAL: 1.5,
    AVA: 1.6,
    MVA: 1.55,
    TPL: 2.5,
    "payroll": 3,
    "actives_tot": 3,
    "beneficiaries_tot": 3,
    "expense_TotBenefits": 3,
}
"""The most by which a figure can plausibly stand apart from the years on both sides of it."""


def mark_history_faults(years: list[Year]) -> None:
    """`years` are one plan's, in order."""
    _mark_doubled(years)
    for year in years:
        _mark_wrong_date(year)
    for last, year in pairwise(years):
        _mark_repeats(last, year)
    _mark_year_late(years)
    _mark_foreign_assets([year for year in years if year.sound(MVA)])
    for column, limit in _JUMPS.items():
        given = [year for year in years if year.figures.get(column) and column not in year.faults]
        _mark_other_units(given, column)
        _mark_jumps([year for year in given if column not in year.faults], column, limit)
    for year in years:
        if "payroll" in year.faults:
            year.fault("it rests on a payroll that was set aside", "NormCostRate_tot")
        if MVA in year.faults and year.numbers.get("NetPosition") == year.numbers[MVA]:
            year.fault(year.faults[MVA], "NetPosition")


def _mark_doubled(years: list[Year]) -> None:
    rows = Counter(year.fy for year in years)
    for year in years:
        if rows[year.fy] > 1:
            reason = f"fiscal {year.fy} has {rows[year.fy]} different rows, and EEGroupID and TierID do not tell"
            year.fault(f"{reason} which is the whole plan", *year.numbers)


def _mark_wrong_date(year: Year) -> None:
    if year.year_end and not 0 <= day_ending(year.year_end).year - year.fy <= 1:
        year.fault(f"fye {year.year_end} does not fit fiscal {year.fy}", *year.numbers)
    if year.year_end and year.valued_on and not -740 <= (year.valued_on - year.year_end).days <= 370:
        year.fault(f"ActRptDate {year.valued_on} is too far from the year's end, {year.year_end}", *_VALUATION)


def _mark_repeats(last: Year, year: Year) -> None:
    """Until a new valuation is out, the database carries the last one forward without a flag."""
    if last.fy == year.fy:
        return
    reason = f"it repeats the valuation already given for fiscal {last.fy}"
    repeated = [column for column in _VALUATION if year.numbers.get(column) == last.numbers.get(column)]
    if year.valued_on and last.valued_on and day_ending(year.valued_on) == day_ending(last.valued_on):
        if AAL in repeated or AAL not in year.numbers:
            year.fault(reason, *_VALUATION)
        elif AAL in last.numbers:
            year.fault(f"ActRptDate {year.valued_on} is also that of fiscal {last.fy}'s other figures", *_VALUATION)
    elif AAL in year.numbers and AAL in repeated:
        year.fault(reason, *(column for column in repeated if column in _AMOUNTS))
    for column in (TPL, MVA):
        if year.numbers.get(column) == last.numbers.get(column):
            year.fault(f"it repeats the figure of fiscal {last.fy}", column)


def _mark_year_late(years: list[Year]) -> None:
    """Unsmoothed actuarial assets are the market assets of the valuation date, and so give that date away."""

    def same(smoothed: float | None, market: float | None) -> bool:
        return bool(smoothed and market and abs(smoothed / market - 1) < 2e-4)

    dated_at_year_end = [
        (last, year)
        for last, year in pairwise(years)
        if year.valued_on and year.year_end and abs((year.valued_on - year.year_end).days) <= 1
    ]
    late = sum(same(year.sound(AVA), last.sound(MVA)) for last, year in dated_at_year_end)
    if late >= 3 and not any(same(year.sound(AVA), year.sound(MVA)) for year in years):
        for year in years:
            reason = f"ActRptDate is a year off: in {late} rows the actuarial assets are last year's market assets"
            year.fault(reason, *_VALUATION)


def _mark_other_units(years: list[Year], column: str) -> None:
    values = [year.figures[column] for year in years]
    if len(values) < 3 or max(values) < 200 * min(values):
        return
    for year, value in zip(years, values, strict=True):
        ratio = value / median_low(values)
        if not 1 / 200 < ratio < 200:
            year.fault(f"wrong units: {ratio:.3g} times the plan's usual figure", column)


def _mark_jumps(years: list[Year], column: str, limit: float) -> None:
    """A lasting change, as after a merger, is believed; a figure apart from both its neighbours is not."""
    values = [year.figures[column] for year in years]
    if len(values) < 3:
        return
    for index, (year, value) in enumerate(zip(years, values, strict=True)):
        near = (index - 1, index + 1 if index < len(values) - 1 else index - 2) if index else (1, 2)
        first, second = values[near[0]], values[near[1]]
        if first / limit <= value <= first * limit or max(abs(years[other].fy - year.fy) for other in near) > 3:
            continue
        apart = value > limit * max(first, second) or value < min(first, second) / limit
        if apart and 1 / limit < first / second < limit:
            around = " and ".join(str(fy) for fy in sorted(years[other].fy for other in near))
            year.fault(f"a jump: {value / first:.2f} times the nearest figure, and apart from both {around}", column)


def _mark_foreign_assets(years: list[Year]) -> None:
    """Market assets far from both the actuarial assets and the years around are those of a whole system."""
    for index, year in enumerate(years):
        assets, smoothed = year.numbers[MVA], year.sound(AVA)
        around = [other.numbers[MVA] for other in years[max(index - 1, 0) : index + 2] if other is not year]
        if smoothed and not 0.55 < assets / smoothed < 1.6 and not any(0.75 < assets / a < 1.33 for a in around):
            reason = f"a jump: {MVA} is {assets / smoothed:.2f} times the actuarial assets, unlike the years around"
            year.fault(reason, MVA, *(("expense_TotBenefits", "contrib_tot") if assets > smoothed else ()))
