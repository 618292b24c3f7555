"""Tells a table's rows from other lines, and gives each row its whole label and the sections above it."""

import re
from dataclasses import dataclass
from itertools import zip_longest

from extractors.reports.dates import find_dates, without_dates
from extractors.reports.lines import Cell, Line, line_of

_ENUMERATOR = re.compile(r"(?:\(?(?:\d\d?|[a-zA-Z]|[ivxIVX]{2,4})[.)]|\d\d?[a-z]\.?|[-o+])(?: +|$)")
_YEAR = re.compile(r"(?:19[5-9]\d|20\d\d|21[0-2]\d)(?: ?(?:[*#^@&+]+|\(\w\)))?")
_COLUMN_MARK = re.compile(r"\(\d\d?\)")
_BARE_TOTAL = re.compile(r"(?:(?:sub-?)?totals?|end(?:ing| of (?:the )?(?:year|period)))\W*", re.IGNORECASE)
_UNFINISHED = re.compile(
    r"(?:\b(?:of|and|or|for|in|to|as|at|on|a|the|by|not|but|yet|including|excluding|currently|actuarial|accrued|net"
    r"|unfunded|fiduciary|percentage|percent|present|accumulated|total|covered|entitled|receiving|between|projected"
    r"|future|present value)"
    r"|[,&/-]|\bfunded\)|\([^)]*)$",
    re.IGNORECASE,
)
_CONTINUATION = re.compile(
    r"[a-z&]|\((?!\w\))|(?:OF|AND|FOR|AS|TO|IN|BUT|Of|And|For|As|To|But|Currently|Receiving|Not Yet|Yet) "
)


@dataclass(slots=True, eq=False)
class Row:
    """`sections` are the labels that head this row's part of the table, nearest first."""

    line: Line
    label: str
    figures: list[Cell]
    x0: float
    sections: tuple[str, ...] = ()


def as_row(line: Line) -> Row | None:
    """The line as a label and its figures; None for prose, titles and column headings."""
    cells = line.cells
    if cells[-1].number is None and len(cells) < 3 and not cells[-1].is_blank:
        return None
    start = 0
    while start < len(cells) and _belongs_to_label(cells, start):
        start += 1
    rest = cells[start:]
    figures = [cell for cell in rest if cell.number or cell.is_blank]
    if not figures or 2 * len(figures) < len(rest) or _are_headings(figures, start > 0):
        return None
    dates = [cell for cell in rest if not cell.number and find_dates(cell.text)]
    label = " ".join(cell.text for cell in cells[:start] + dates)
    return Row(line, label, figures, line.x0)


def _belongs_to_label(cells: list[Cell], index: int) -> bool:
    cell = cells[index]
    if not (cell.number or cell.is_blank):
        return True
    following = cells[index + 1] if index + 1 < len(cells) else None
    if following is None:
        return False
    if index == 0 and len(cell.text) <= 4 and not following.number and not following.is_blank:
        return True
    is_early = index == 0 or (index == 1 and bool(find_dates(cells[0].text) or len(cells[0].text) < 13))
    return is_early and bool(_YEAR.fullmatch(cell.text)) and not _all_years(cells[index + 1 :])


def _all_years(cells: list[Cell]) -> bool:
    return all(_YEAR.fullmatch(cell.text) for cell in cells if cell.number)


def _are_headings(figures: list[Cell], has_label: bool) -> bool:
    numbers = [cell for cell in figures if cell.number]
    if not numbers:
        return False
    if _all_years(numbers):
        return True
    if not has_label and len(figures) == 1 and len(figures[0].text) <= 3:
        return True
    if all(_COLUMN_MARK.fullmatch(cell.text) for cell in numbers):
        return len(numbers) > 1 or not has_label
    rates = [abs(cell.number.value) for cell in numbers if cell.number and cell.number.is_percent]
    if len(rates) < len(numbers):
        return False
    return not has_label or (len(rates) in (2, 3) and all(cell.text.startswith("(") for cell in numbers))


def without_enumerator(label: str) -> str:
    match = _ENUMERATOR.match(label)
    return label[match.end() :] if match else label


def labelled(items: list[Row | Line]) -> list[Row]:
    """The rows of a table's body. Each of its other lines is either part of a wrapped label or heads a section."""
    items = [part for item, below in zip_longest(items, items[1:]) for part in _without_side_label(item, below)]
    rows: list[Row] = []
    sections = _Sections()
    waiting: list[Line] = []
    for index, item in enumerate(items):
        following = items[index + 1] if index + 1 < len(items) else None
        if isinstance(item, Line):
            if rows and not waiting and _ends_label(rows[-1], item, following):
                rows[-1].label += " " + item.text
            else:
                waiting.append(item)
            continue
        while waiting and _starts_label(waiting[-1], item, following):
            first = waiting.pop()
            item.label, item.x0 = f"{first.text} {item.label}".strip(), first.x0
        sections.open(waiting)
        item.sections = sections.above(item)
        waiting = []
        rows.append(item)
    for row in rows:
        row.label = without_enumerator(row.label)
    return rows


def _without_side_label(item: Row | Line, below: Row | Line | None) -> list[Row | Line]:
    """A section's name may stand to the left of its first row's label."""
    cells = [cell for cell in item.line.cells if cell.x1 <= item.figures[0].x0] if isinstance(item, Row) else []
    if isinstance(item, Line) or len(cells) != 2 or cells[1].x0 - cells[0].x1 < 1.2 * item.line.size:
        return [item]
    side, label = cells
    is_worded = not find_dates(label.text[:12]) and re.match(r"[A-Z][a-z]+ \w", label.text)
    is_first_year = isinstance(below, Row) and below.x0 > side.x1 and _is_a_date(label.text) and _is_a_date(below.label)
    if _ENUMERATOR.fullmatch(side.text) or not (is_worded or (is_first_year and not find_dates(side.text))):
        return [item]
    item.label, item.x0 = label.text, label.x0
    return [line_of([side]), item]


def _is_a_date(text: str) -> bool:
    return bool(find_dates(text)) and not without_dates(text).strip(" *")


def _text(item: Row | Line | None) -> str:
    return "" if item is None else item.text if isinstance(item, Line) else item.label


def _runs_on(text: str) -> bool:
    return bool(_CONTINUATION.match(text)) and not _ENUMERATOR.match(text)


def _ends_label(row: Row, line: Line, following: Row | Line | None) -> bool:
    if (
        line.top < row.line.top
        or line.top - row.line.bottom > 0.6 * line.size
        or _ENUMERATOR.match(line.text)
        or line.x0 < row.x0 - 2
    ):
        return False
    if isinstance(following, Row) and (_runs_on(following.label) or not following.label):
        return False
    return _runs_on(line.text) or (bool(_UNFINISHED.search(row.label)) and not row.label.lower().endswith("total"))


def _starts_label(line: Line, row: Row, following: Row | Line | None) -> bool:
    if abs(row.line.top - line.top) < 3 or _ENUMERATOR.match(row.label) or row.line.top - line.bottom > 3.2 * line.size:
        return False
    if not row.label or _runs_on(row.label):
        return True
    if row.label[0].isdigit() and not _UNFINISHED.search(line.text):
        return False
    if _UNFINISHED.search(line.text):
        return line.text.lower() != "total"
    if (
        row.x0 > line.x0 + 2
        and len(line.text.split()) > 4
        and len(row.label.split()) < 4
        and isinstance(following, Row)
    ):
        return abs(following.x0 - line.x0) < 1 and not line.text.endswith(":")
    return bool(_ENUMERATOR.match(line.text) and _ENUMERATOR.match(_text(following))) and not line.text.endswith(":")


class _Sections:
    """The open sections of a table, nested by their indents."""

    def __init__(self) -> None:
        self.stack: list[tuple[float, str]] = []
        self.has_indented_rows: set[tuple[float, str]] = set()

    def open(self, lines: list[Line]) -> None:
        for index, line in enumerate(lines):
            text = without_enumerator(line.text)
            if index and not _ENUMERATOR.match(line.text) and _wraps(lines[index - 1], line):
                x0, start = self.stack.pop()
                self.stack.append((x0, f"{start} {text}"))
                continue
            while index == 0 and self.stack and not self._encloses(self.stack[-1], line):
                self.stack.pop()
            self.stack.append((line.x0, text))

    def _encloses(self, section: tuple[float, str], line: Line) -> bool:
        return section[0] < line.x0 - 2 and section in self.has_indented_rows

    def above(self, row: Row) -> tuple[str, ...]:
        while row.label and self.stack and self.stack[-1] in self.has_indented_rows and row.x0 < self.stack[-1][0] + 2:
            if _BARE_TOTAL.fullmatch(row.label) and row.x0 > self.stack[-1][0] - 2:
                break
            self.stack.pop()
        self.has_indented_rows.update(section for section in self.stack if row.x0 > section[0] + 2)
        return tuple(text for _, text in reversed(self.stack))


def _wraps(first: Line, second: Line) -> bool:
    unfinished = _UNFINISHED.search(first.text) or re.search(r"(?i)(?:retirement|safety|s')$", first.text)
    return bool(unfinished) or _runs_on(second.text)
