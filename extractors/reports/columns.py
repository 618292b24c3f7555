"""A table's columns, from the way its figures line up, and the headings that stand over each."""

import re
from dataclasses import dataclass, field
from itertools import pairwise, takewhile

from extractors.reports.dates import find_dates
from extractors.reports.lines import Cell, Line
from extractors.reports.name_words import FORMAL_NAME
from extractors.reports.rows import Row

_SIGN_RULE = re.compile(r"(?i)increases? ?/? ?\(decreases?\)")
_DATE_KINDS = re.compile(r"(?i)(measurement)|(valuation)|(fiscal|reporting|contribution|applicable|plan year)")


@dataclass(slots=True, eq=False)
class Column:
    """`heading` stands directly over the column; `spanners` are shared with its neighbours, nearest first."""

    x0: float
    x1: float
    heading: str = ""
    spanners: tuple[str, ...] = ()
    cells: dict[Row, Cell] = field(default_factory=dict)

    @property
    def middle(self) -> float:
        return (self.x0 + self.x1) / 2

    def overlap(self, cell: Cell) -> float:
        """Negative for a cell that lies to one side."""
        return min(cell.x1, self.x1) - max(cell.x0, self.x0)


def find_columns(rows: list[Row]) -> list[Column]:
    columns: list[Column] = []
    # The fullest rows go first, so that a figure set between two columns cannot fuse them.
    for row in sorted(rows, key=lambda row: -len(row.figures)):
        for cell in sorted(row.figures, key=lambda cell: cell.is_blank):
            reach = 16 if len(cell.text) < 7 else 2
            free = [column for column in columns if row not in column.cells and column.overlap(cell) > -reach]
            if free:
                column = max(free, key=lambda column: column.overlap(cell))
            else:
                columns.append(column := Column(cell.x0, cell.x1))
            if cell.number:
                column.x0, column.x1 = min(column.x0, cell.x0), max(column.x1, cell.x1)
            column.cells[row] = cell
    for column in columns:
        column.cells = {row: column.cells[row] for row in rows if row in column.cells}
    return sorted(columns, key=lambda column: column.x0)


def deal_headings(lines: list[Line], columns: list[Column], left: float) -> tuple[str, list[Line]]:
    """Gives each column its heading. Returns the heading of the row labels, and the lines that title the table."""
    lone = next((index for index, line in enumerate(lines) if len(line.cells) > 1), len(lines))
    titles = lines[:lone] if len(columns) > 1 else []
    # A plan's name may be centred between the headings and its rows.
    subtitles = list(
        takewhile(lambda line: len(line.cells) == 1 and len(line.cells[0].words) > 2, reversed(lines[lone:]))
    )
    subtitles = [line for line in subtitles if FORMAL_NAME.search(line.text)]
    stub: list[str] = []
    signs = [index + 1 for index, line in enumerate(titles) if _SIGN_RULE.fullmatch(line.text)]
    above_signs = titles[: max(signs, default=0)] if len(columns) > 2 else []
    for line in reversed(_with_one_kind_of_date(lines)):
        if line in subtitles or line in above_signs or (line in titles and _is_title(line, columns, left)):
            continue
        stubs = [cell for cell in line.cells if _is_stub(cell, line, columns[0])]
        stub[:0] = [cell.text for cell in stubs]
        cells = line.cells[len(stubs) :]
        if not (1 < len(cells) < len(columns) and _span(cells, columns)):
            for cell in reversed(cells):
                _deal(cell, columns, len(cells) > 1)
    return " ".join(stub), titles + subtitles


def _with_one_kind_of_date(lines: list[Line]) -> list[Line]:
    """Of several lines of dates over the same columns, the figures belong to the one that measures them."""
    kinds = {line: _DATE_KINDS.search(line.cells[0].text) for line in lines if len(line.cells) > 1}
    ranks = {line: kind.lastindex or 0 for line, kind in kinds.items() if kind and find_dates(line.cells[-1].text)}
    return [line for line in lines if ranks.get(line, 0) <= min(ranks.values(), default=0)]


def _is_title(line: Line, columns: list[Column], left: float) -> bool:
    cell = line.cells[0]
    centred = abs(cell.middle - (left + columns[-1].x1) / 2) < 15
    return len(find_dates(cell.text)) < 2 and (len(cell.words) > 6 or (centred and len(cell.words) > 1))


def _is_stub(cell: Cell, line: Line, first: Column) -> bool:
    if cell.x1 < first.x0 - 3:
        return cell.x0 < first.x0 - 35 and (len(line.cells) > 1 or cell.x1 < first.x0 - 15)
    return cell.x0 < first.x0 - 110 and len(line.cells) > 1


def _deal(cell: Cell, columns: list[Column], may_split: bool) -> None:
    under = [column for column in columns if column.overlap(cell) > 1]
    if len(under) > 1 and _split(cell, under, may_split):
        return
    nearest = min(columns, key=lambda column: (-max(column.overlap(cell), 0), abs(column.middle - cell.middle)))
    before = [column for column in columns if column.middle < cell.middle][-1:]
    after = [column for column in columns if column.middle >= cell.middle][:1]
    if len(under) < 3 and before and after:
        # Figures are set flush right, so a heading centred in its cell lies to the left of short ones.
        place = (cell.middle - before[0].middle) / (after[0].middle - before[0].middle)
        is_between = 0.3 < place < (0.7 if len(under) > 1 else 0.55) and not any(
            c.heading == "" for c in before + after
        )
        under = before + after if is_between else [nearest]
    if len(under) > 1:
        for column in under:
            column.spanners += (cell.text,)
    elif nearest.overlap(cell) > -40:
        nearest.heading = f"{cell.text} {nearest.heading}".strip()


def _split(cell: Cell, under: list[Column], may_split: bool) -> bool:
    """Parts headings that are set so close as to read as one cell."""
    dates = len(find_dates(cell.text))
    if dates == len(under) and len(cell.words) % dates == 0:
        size = len(cell.words) // dates
        owners = [under[index // size] for index in range(len(cell.words))]
    elif may_split and not dates and len(cell.words) >= len(under) and not all(column.heading for column in under):
        owners = [min(under, key=lambda column: abs(column.middle - (w.x0 + w.x1) / 2)) for w in cell.words]
    else:
        return False
    for word, column in reversed(list(zip(cell.words, owners, strict=True))):
        column.heading = f"{word.text} {column.heading}".strip()
    return True


def _span(cells: list[Cell], columns: list[Column]) -> bool:
    """Shares the columns out among fewer headings, if these are dates or the headings below them repeat."""
    below = [re.sub(r" ?\(\d+\)", "", column.heading) for column in columns]
    if not all(below) or any(len(find_dates(cell.text)) > 1 for cell in cells):
        return False
    dated = all(find_dates(cell.text) for cell in cells) and not any(map(find_dates, below))
    size = len(columns) // len(cells)
    if size > 1 and below == below[:size] * len(cells) and len(set(below)) > 1:
        groups = [columns[start : start + size] for start in range(0, len(columns), size)]
    elif dated:
        groups = _centred_groups(cells, columns)
    else:
        return False
    for cell, group in zip(cells, groups, strict=True):
        for column in group:
            column.spanners += (cell.text,)
    return True


def _centred_groups(cells: list[Cell], columns: list[Column]) -> list[list[Column]]:
    groups, start = [], 0
    for cell, following in pairwise(cells):
        ends = range(start + 1, sum(column.middle < following.x0 for column in columns) + 1)
        left = columns[min(start, len(columns) - 1)].x0
        end = min(ends, key=lambda n: abs((left + columns[n - 1].x1) / 2 - cell.middle), default=start)
        groups.append(columns[start:end])
        start = end
    return [*groups, columns[start:]]
