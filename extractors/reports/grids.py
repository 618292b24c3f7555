"""Candidates from tables of assumptions that give a value for each of several plans or years."""

import re
from collections.abc import Iterator
from dataclasses import replace

from extractors.reports import prose_phrases as phrases
from extractors.reports.candidates import Candidate, Dating
from extractors.reports.dates import find_dates
from extractors.reports.figures import Figure
from extractors.reports.from_prose import percent_value
from extractors.reports.lines import Cell, Line
from extractors.reports.names import Namer
from extractors.reports.pages import Page
from extractors.reports.prose_phrases import PERCENTAGE
from extractors.reports.rows import without_enumerator

_METHOD_LABEL = re.compile(r"(?i)(?:actuarial )?(?:cost|funding) method\W*$")
_METHOD_STARTS = {
    "frozen": "frozen_entry_age",
    "entry": "entry_age_normal",
    "projected": "projected_unit_credit",
    "unit credit": "unit_credit",
    "aggregate": "aggregate",
}
_METHOD_IN_LABEL = re.compile(r"(?i)(?:normal costs?|accrued liability).{0,10}?\b(entry(?=.age)|projected(?= unit))")
_MOST_LINES_TO_HEADINGS = 32


def grid_rows(page: Page, namer: Namer) -> Iterator[tuple[Line, list[Candidate]]]:
    """Each line that holds a label and several values, with its candidates."""
    for index, line in enumerate(page.lines):
        cells = line.cells[1:] if len(line.cells[0].text) < 4 else line.cells
        if len(cells) < 3 or len(cells[1].words) > 7:
            continue
        label = without_enumerator(cells[0].text)
        wrapped = [f"{above.text} {label}" for above in page.lines[max(index - 1, 0) : index]]
        wrapped += [f"{label} {below.cells[0].text}" for below in page.lines[index + 1 : index + 2]]
        field = next(filter(None, (_field(text, page) for text in (label, *wrapped))), None)
        if field:
            found = (_candidate(page, index, field, cell, namer) for cell in cells[1:])
            yield line, [candidate for each in found for candidate in each]


def _field(label: str, page: Page) -> str | None:
    if _METHOD_LABEL.match(label):
        return "cost_method"
    bare = re.sub(r"(?i)^\W*(?:includes|assumed|underlying|actuarial assumptions:?) ", "", label)
    for phrase in phrases.RATES:
        match = phrase.label.match(bare)
        if match and phrases.BRIDGE.fullmatch(re.sub(r"\d\b", "", bare[match.end() :])):
            if re.match(r"(?i)actuarial rate|rate of return|return on", bare) and not re.search(
                "(?i)assum|future", label
            ):
                return None
            is_valued = bare.lower().startswith("interest rate") and "actuarial value" in page.text
            if phrase.field == "discount_rate" and not (is_valued or re.search(r"assum|cost method", page.text)):
                return None
            is_funding = phrase.field == "gasb_discount_rate" and "pension liabilit" not in page.text
            return "discount_rate" if is_funding else phrase.field
    return None


def _candidate(page: Page, index: int, field: str, cell: Cell, namer: Namer) -> Iterator[Candidate]:
    line = page.lines[index]
    values = list(_values(field, cell.text))
    headings = _headings(page.lines[max(index - _MOST_LINES_TO_HEADINGS, 0) : index], cell, namer) if values else ()
    dates = next(filter(None, map(find_dates, headings)), ())
    for name, value in values:
        if name.endswith("discount_rate") and re.search(r"(?i)ldrom|low.default", " ".join(headings)):
            name = "ldrom_rate"
        found = Candidate(name, value, 0.64, page.number, page.box(cell.words), line.text[:200], page.settings[line])
        found.labels, found.is_gasb = headings, "pension liabilit" in page.text
        found.record = (page.number, id(cell))
        found.is_other_benefit = any(map(namer.is_other_benefit, headings)) or (
            found.setting.health > 0 and not any(map(namer.name, headings))
        )
        if dates:
            found.when, found.dating = dates[0], Dating.OWN
        if name.startswith("cola") and re.search(r"hired (?:on or )?after|tier (?:2|ii)\b", page.text):
            found.doubt(0.2, "it may be for newer members, few of whom have retired")
        if re.search(
            r"(?i)prior|previous|\bold\b|before|decrease|increase|last year|hypothet|proposed|lower|higher",
            " ".join(headings),
        ):
            found.doubt(0.4, "it is headed as an earlier or hypothetical assumption")
        yield found


def _values(field: str, text: str) -> Iterator[tuple[str, float | str]]:
    lowered = text.lower()
    if field == "cost_method":
        yield from [(field, method) for start, method in _METHOD_STARTS.items() if start in lowered][:1]
    elif field == "cola_rate" and re.fullmatch(r"none|-%|0(?:\.0+)?%", lowered):
        yield from (("cola_type", "none"), ("cola_rate", 0.0))
    elif (match := PERCENTAGE.match(text)) and not phrases.RANGE.match(text, match.end()):
        phrase = next(phrase for phrase in phrases.RATES if phrase.field == field)
        if phrase.low <= 100 * (value := percent_value(match["value"])) <= phrase.high:
            yield field, value


def _headings(above: list[Line], cell: Cell, namer: Namer) -> tuple[str, ...]:
    """What stands over a cell: any date in its column, and the words of the lines that head the table."""
    dates: list[str] = []
    words: list[str] = []
    for line in reversed(above):
        over = [other for other in line.cells if min(other.x1, cell.x1 + 8) > max(other.x0, cell.x0 - 8)]
        if len(line.cells) == 1 and over and line.x0 < cell.x0 - 90:
            break
        if not over:
            continue
        text = over[0].text
        if find_dates(text) and len(text) < 32:
            is_other_date = re.search(r"(?i)experience|study", line.text)
            dates += [] if is_other_date or dates else [text]
        elif (
            (not over[0].number and len(line.cells) > 1 and namer.key(text) and (words or namer.name(text)))
            or namer.is_other_benefit(text)
            or re.search(
                r"(?i)prior|previous|before|crease|hypothet|proposed|\bold|ldrom|low.default|% (?:lower|higher)", text
            )
        ):
            words.insert(0, text)
    return (" ".join(words), *dates)


def rates_by_plan(columns: list[list[Figure]]) -> Iterator[Candidate]:
    """An assumption may head a short list of plans, each with its own rate."""
    for figure in columns[0] if len(columns) == 1 else ():
        site, row = figure.site, figure.row
        if figure.number.is_percent and row.sections and site.namer.name(row.label):
            field = _field(row.sections[0], site.page)
            for name, value in _values(field, figure.cell.text) if field else ():
                found = figure.candidate(name, 0.64, True)
                found.value, found.step = value, 0.0
                yield found


def rates_in_columns(columns: list[list[Figure]]) -> Iterator[Candidate]:
    """A table with a row for each plan may have a column for each assumption."""
    for column in columns:
        rates = [figure for figure in column if figure.number.is_percent]
        if rates and (field := _field(rates[0].column.heading, rates[0].site.page)):
            for figure in rates:
                yield from _in_a_plans_row(figure, field)


def _in_a_plans_row(figure: Figure, field: str) -> Iterator[Candidate]:
    """The rate, and with the discount rate any cost method that stands in the same row."""
    plan, *others = figure.row.line.cells
    name = figure.site.namer.name(plan.text)
    if not (name and name.key):
        return
    cells = [(field, figure.cell), *(("cost_method", cell) for cell in others if field == "discount_rate")]
    for wanted, cell in cells:
        for found_field, value in _values(wanted, cell.text):
            found = figure.candidate(found_field, 0.64, False)
            found.value, found.step, found.labels = value, 0.0, (plan.text,)
            found.box, found.snippet = figure.site.page.box(cell.words), figure.row.line.text[:200]
            yield found


def rates_in_headings(columns: list[list[Figure]], labelled: list[Candidate]) -> Iterator[Candidate]:
    """A table that shows liabilities at several rates heads each column with its rate."""
    for column in columns:
        rates = PERCENTAGE.findall(column[0].column.heading) if column else []
        if len(rates) == 1 and 0.04 <= (rate := percent_value(rates[0])) <= 0.095:
            for owed in labelled:
                if owed.field in ("aal", "tpl") and owed.labels[0] == column[0].column.heading and not owed.doubts:
                    field = "discount_rate" if owed.field == "aal" else "gasb_discount_rate"
                    box = column[0].site.page.box_of_rate(100 * rate, column[0].cell) or owed.box
                    notes = ["the rate that heads the liability's column"]
                    yield replace(
                        owed,
                        field=field,
                        value=rate,
                        weight=0.56,
                        step=0,
                        box=box,
                        notes=notes,
                        doubts=[],
                        is_proven=False,
                    )


def rate_histories(columns: list[list[Figure]]) -> Iterator[Candidate]:
    """A schedule with a row for each year may have a column for the rate assumed in it."""
    for column in columns:
        heading = column[0].column.heading if column else ""
        if re.fullmatch(
            r"(?i)(?:(?:assumed|valuation) (?:\w+ )?(?:rate of return|interest|return)|discount|interest)(?: rate)?"
            r"(?: assumption)?\W*",
            heading,
        ):
            for figure in column:
                if (
                    3 <= figure.number.value <= 9.5
                    and find_dates(figure.row.label)
                    and "actuar" in figure.site.page.text
                ):
                    field = "gasb_discount_rate" if figure.site.is_gasb else "discount_rate"
                    found = figure.candidate(field, 0.56, False)
                    found.value, found.step = round(found.number / 100, 6), 0.0
                    yield found


def methods_in_labels(columns: list[list[Figure]]) -> Iterator[Candidate]:
    """The label of a liability or of the normal cost may name the method by which it is found."""
    for figure in (figure for column in columns for figure in column):
        texts = (figure.row.label, figure.column.heading)
        if (match := next(filter(None, map(_METHOD_IN_LABEL.search, texts)), None)) and not figure.site.is_gasb:
            found = figure.candidate("cost_method", 0.5, match.string == figure.row.label)
            found.value, found.step = _METHOD_STARTS[match[1].lower()], 0.0
            yield found
