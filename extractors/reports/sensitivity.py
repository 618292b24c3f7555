"""Candidates from the table of the net pension liability at one point below and above the discount rate."""

import re
from collections.abc import Iterator

from extractors.reports.candidates import Candidate
from extractors.reports.groups import Entry
from extractors.reports.lines import Cell

_POINT = r"(?:1(?:\.0+)? ?(?:%|percent)|one[- ]percent)(?:age)?(?:[- ]point)?"
_LOWER = re.compile(rf"(?i){_POINT}\)? (?:decrease|lower|less|below)|(?:-|minus|less|decrease of) ?{_POINT}|^decrease")
_HIGHER = re.compile(rf"(?i){_POINT}\)? (?:increase|higher|more|above)|(?:\+|plus|increase of) ?{_POINT}|^increase")
_TOPIC = re.compile(r"sensitiv|decrease.{0,60}increase|percentage.point")
_RATE = re.compile(r"(?<![\d.])(\d\d?(?:\.\d+)?) ?(?:%|percent)")


def sensitivities(entries: list[Entry]) -> Iterator[Candidate]:
    """The middle figure goes with each candidate, to be matched later with a plan's own net liability."""
    if len(entries) < 3 or not _TOPIC.search(entries[0].figure.site.page.text):
        return
    amounts = [entry for entry in entries if abs(entry.value) > 20]
    for trio in zip(amounts, amounts[1:], amounts[2:], strict=False):
        rates = [_rate(entry) for entry in trio]
        order = _order(trio, rates)
        if order is None:
            continue
        lower, middle, higher = (trio[index] for index in order)
        pair = [("npl_minus_1", lower), ("npl_plus_1", higher)]
        found = [entry.figure.candidate(field, 0.3, entry.by_row) for field, entry in pair]
        if rate := rates[order[1]] or _rate_in_row(middle) or _between(rates[order[0]], rates[order[2]]):
            found.append(middle.figure.candidate("gasb_discount_rate", 0.3, middle.by_row))
            found[-1].value, found[-1].step = round(rate / 100, 6), 0.0
            found[-1].box = middle.figure.site.page.box_of_rate(rate, middle.figure.cell) or found[-1].box
        is_ordered = (lower.value - middle.value) * (middle.value - higher.value) > 0
        for candidate in found:
            candidate.weight, candidate.doubts = 0.4, []
            candidate.whole = middle.value * (found[0].scale or 1)
            candidate.step = candidate.step if candidate.field != "gasb_discount_rate" else 0.0
            if not is_ordered and candidate.field != "gasb_discount_rate":
                candidate.doubt(0.4, "the figure at the plan's own rate does not lie between the other two")
        yield from found


def _order(trio: tuple[Entry, ...], rates: list[float | None]) -> tuple[int, int, int] | None:
    """The places of the lower, the current and the higher rate."""
    texts = [_label(entry)[0] for entry in trio]
    for low, middle, high in ((0, 1, 2), (2, 1, 0), (1, 0, 2), (2, 0, 1)):
        below, at, above = rates[low], rates[middle], rates[high]
        if below and at and above:
            if abs(at - below - 1) < 0.011 and abs(above - at - 1) < 0.011:
                return low, middle, high
        elif _LOWER.search(texts[low]) and _HIGHER.search(texts[high]):
            is_current = not (_LOWER.search(texts[middle]) or _HIGHER.search(texts[middle]))
            if is_current:
                return low, middle, high
    return None


def _label(entry: Entry) -> tuple[str, list[Cell]]:
    """What says at which rate a figure is, and the cells among which that rate may stand."""
    figure = entry.figure
    if not entry.by_row:
        return entry.texts[0], list(figure.column.cells.values())
    rows = figure.site.table.rows
    above = rows[rows.index(figure.row) - 1]
    rate = figure.column.cells.get(above)
    # Some put each rate on a row of its own, above a row that is labelled just "Net pension liability".
    if rate and rate.number and rate.number.is_percent and "liabilit" in entry.texts[0].lower():
        return above.label, [rate]
    said = entry.texts[1] if len(entry.texts) > 1 and "%" not in entry.texts[0] and "%" in entry.texts[1] else ""
    return f"{entry.texts[0]} {said}", figure.row.figures


def _rate(entry: Entry) -> float | None:
    label, beside = _label(entry)
    rates = [float(rate) for rate in _RATE.findall(label) if float(rate) > 1]
    rates += [abs(cell.number.value) for cell in beside if cell.number and cell.number.is_percent][:1]
    return rates[0] if rates and 1 < rates[0] < 12 else None


def _between(lower: float | None, higher: float | None) -> float | None:
    """The middle column is often headed just "Current rate"."""
    return lower + 1 if lower and higher and abs(higher - lower - 2) < 0.001 else None


def _rate_in_row(entry: Entry) -> float | None:
    """With a row for each plan, each plan's rate has a column of its own."""
    figure = entry.figure
    columns = (column for column in figure.site.table.columns if "rate" in column.heading.lower())
    numbers = [cell.number for column in columns if (cell := column.cells.get(figure.row)) and cell.number]
    rates = [number.value for number in numbers if number.is_percent and 1 < number.value < 12]
    return rates[0] if len(rates) == 1 and not entry.by_row else None
