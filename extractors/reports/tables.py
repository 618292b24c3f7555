"""Lines to tables: columns from the way figures line up, and the headings that stand over each column."""

from dataclasses import dataclass
from itertools import pairwise

from extractors.reports.columns import Column, deal_headings, find_columns
from extractors.reports.dates import find_dates, without_dates
from extractors.reports.lines import Cell, Line
from extractors.reports.rows import Row, as_row, labelled

_MOST_HEADING_LINES = 9
_MOST_CAPTION_LINES = 5


@dataclass(slots=True, eq=False)
class Table:
    """`stub` heads the row labels; `caption` holds the lines above the headings, nearest first."""

    rows: list[Row]
    columns: list[Column]
    body_start: Line
    """The first line under the column headings."""
    stub: str = ""
    caption: tuple[str, ...] = ()
    footer: str = ""
    heading_lines: tuple[Line, ...] = ()


def find_tables(lines: list[Line]) -> list[Table]:
    items: list[Row | Line] = [as_row(line) or line for line in lines]
    tables: list[Table] = []
    if items and _is_page_footer(lines):
        items[-1] = lines[-1]
    floor = 0
    for first, last in _bodies(items):
        columns = find_columns([item for item in items[first : last + 1] if isinstance(item, Row)])
        if not columns or _is_contents(columns):
            continue
        start = first
        while start > floor and first - start < 5 and _is_label(lines[start - 1], columns[0], lines[start]):
            start -= 1
        top = _top_of_headings(lines, floor, start, columns)
        for skipped in (1, 2) if top == start else ():
            # A long title may stand between the headings and the first row.
            end = start - skipped
            if end > floor and len(lines[end].cells) == 1 and _ends_headings(lines[end - 1], lines[end], columns):
                top, start = _top_of_headings(lines, floor, end, columns), end
                break
        trailing = items[last + 1 : last + 2]
        trailing = [item for item in trailing if isinstance(item, Line) and item.x1 < columns[0].x0]
        body = [item for item in items[start : last + 1] if isinstance(item, Row) or not _is_stray(item)]
        table = Table(labelled(body + trailing), columns, lines[start if top < start else first])
        table.stub, titles = deal_headings(lines[top:start], columns, table.rows[0].x0)
        above = lines[max(floor, top - _MOST_CAPTION_LINES) : top]
        table.caption = tuple(line.text for line in reversed(above + titles))
        table.heading_lines = tuple(line for line in lines[top:start] if line not in titles)
        table.footer = " ".join(line.text for line in lines[last + 1 : last + 4])
        if tables and top - floor <= 3:
            _inherit(table, tables[-1])
        tables.append(table)
        floor = last + 1
    return tables


def _is_contents(columns: list[Column]) -> bool:
    """A table of contents has a column of page numbers, which only rise."""
    pages = [int(cell.text) for cell in columns[-1].cells.values() if cell.text.isdigit()]
    rises = sum(first <= second < 500 for first, second in pairwise(pages))
    return len(columns) <= 2 and len(pages) >= max(8, 0.7 * len(columns[-1].cells)) and rises >= 0.9 * (len(pages) - 1)


def _ends_headings(line: Line, title: Line, columns: list[Column]) -> bool:
    is_dated = len(line.cells) == len(columns) + 1 and all(find_dates(cell.text) for cell in line.cells[1:])
    if len(columns) > 1 and (len(line.cells) == len(columns) or is_dated):
        return True
    return len(line.cells) > 2 and len(columns) > 2 and title.x0 < columns[0].x0 and len(title.cells[0].words) < 10


def _top_of_headings(lines: list[Line], floor: int, end: int, columns: list[Column]) -> int:
    top = end
    while top > floor and end - top < _MOST_HEADING_LINES and _is_heading(lines[top - 1], columns, lines[top]):
        top -= 1
    return top


def _is_page_footer(lines: list[Line]) -> bool:
    last = lines[-1]
    return (
        len(lines) > 1
        and len(last.cells) <= 3
        and last.top - lines[-2].bottom > 1.5 * last.size
        and (
            last.cells[-1].text.isdigit() and len(last.cells[-1].text) <= 3 and len(lines[-2].cells) != len(last.cells)
        )
    )


def _bodies(items: list[Row | Line]) -> list[tuple[int, int]]:
    """The first and last row of each run of rows that nothing but labels interrupts."""
    bodies: list[tuple[int, int]] = []
    edge, labels, is_open = 0.0, 0, False
    for index, item in enumerate(items):
        if isinstance(item, Row):
            first = item.figures[0]
            if is_open:
                bodies[-1], edge = (bodies[-1][0], index), min(edge, first.x1)
            else:
                bodies.append((index, index))
                edge = first.x1
            labels, is_open = 0, True
        elif is_open and not _is_stray(item):
            labels += 1
            is_open = item.x1 < edge and item.x0 < edge - 60 and labels <= 5 and not _is_sentence(item)
    return bodies


def _is_sentence(line: Line) -> bool:
    return len(line.cells) == 1 and len(line.cells[0].words) > 8 and line.text[0].isupper() and line.text[-1] == "."


def _is_stray(line: Line) -> bool:
    """A footnote mark, or a percentage that sits off its row."""
    return len(line.cells) == 1 and (len(line.text) <= 3 or line.text.endswith("%")) and not line.text[0].isalpha()


def _is_label(line: Line, first: Column, below: Line) -> bool:
    near = below.top - line.bottom < 2.2 * line.size
    return _is_stray(line) or (near and line.x1 < first.x0 + 4 and line.x0 < first.x0 - 50)


def _is_heading(line: Line, columns: list[Column], below: Line) -> bool:
    if below.top - line.bottom > (5 if len(line.cells) == len(columns) > 1 else 3) * line.size or below.top < line.top:
        return False
    if len(line.cells) > 1:
        return line.x1 > columns[0].x0 and all(len(cell.words) < 14 for cell in line.cells)
    if line.x1 < columns[0].x0:
        return len(line.cells[0].words) <= 4 and len(below.cells) > 1 and below.top - line.bottom < 0.5 * line.size
    return line.x0 > columns[0].x0 - 45 or _is_crowded(line.cells[0])


def _is_crowded(cell: Cell) -> bool:
    """Dates set so close that they read as one cell."""
    return len(find_dates(cell.text)) > 1 and not without_dates(cell.text).strip()


def _inherit(table: Table, earlier: Table) -> None:
    """A block with no headings of its own goes on under those of the block above it."""
    if sum(bool(column.heading) for column in table.columns) > (1 if len(table.columns) > 2 else 0):
        return
    above = [max(earlier.columns, key=lambda other: -abs(other.x1 - column.x1)) for column in table.columns]
    reach = 30 if above == earlier.columns and len(above) > 3 else 12
    if all(abs(other.x1 - column.x1) < reach for other, column in zip(above, table.columns, strict=True)):
        for other, column in zip(above, table.columns, strict=True):
            column.heading, column.spanners = other.heading, other.spanners
        table.stub = earlier.stub
        table.caption += earlier.caption
