"""What Treasury's and FRED's tables share: a column of dates, and columns of figures."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from datetime import date
from itertools import pairwise
from typing import TypeVar

from extractors.sources.dates import Order, date_order, has_short_year, read_date
from extractors.sources.errors import BadRow
from extractors.sources.numbers import from_percent, read_number
from extractors.sources.tables import Row, Table
from extractors.sources.text import quoted

Name = TypeVar("Name")
CellReader = Callable[[str], float | None]
Line = tuple[str, date, dict[Name, float]]
"""Where a row is, its date, and its figures by column."""


def read_lines(
    table: Table,
    date_column: int,
    columns: Mapping[int, Name],
    reader_for: Callable[[Name], CellReader],
    refusals: list[str],
    monthly: bool = False,
) -> Iterator[Line[Name]]:
    """A row with one bad cell is refused whole, since its other cells may have slipped."""
    # A long file repeats a few thousand spellings, so each is read once.
    known: dict[CellReader, dict[str, float | None]] = defaultdict(dict)
    readers = [(column, name, reader_for(name), known[reader_for(name)]) for column, name in columns.items()]
    for row, day in _dated_rows(table, date_column, monthly, refusals):
        values, cells = {}, row.cells
        for column, name, read_cell, seen in readers:
            if (cell := cells[column]) not in seen:
                try:
                    seen[cell] = read_cell(cell)
                except BadRow as error:
                    refusals.append(f"{table.place(row.number)}: {table.header[column]}: {error}")
                    break
            if (value := seen[cell]) is not None:
                values[name] = value
        else:
            yield table.place(row.number), day, values


def read_yield(cell: str) -> float | None:
    number = read_number(cell, "either")
    if number and (number.unit == "$" or not -5 <= number.value <= 20):
        raise BadRow(f"{quoted(cell)} is not a possible yield in percent")
    return from_percent(number.value) if number else None


def by_day(lines: list[Line[Name]], refusals: list[str]) -> dict[date, dict[Name, float]]:
    """The figures of each day, oldest first. A day that is given twice, differently, is left out."""
    days: dict[date, dict[Name, float]] = {}
    disputed = set()
    for place, day, values in lines:
        held = days.setdefault(day, values)
        if held is values:
            continue
        if any(held.get(name, value) != value for name, value in values.items()):
            refusals.append(f"{place}: {day} is also given above with other figures; neither row is used")
            disputed.add(day)
        days[day] = held | values
    return {day: days[day] for day in sorted(days.keys() - disputed)}


def _dated_rows(table: Table, column: int, monthly: bool, refusals: list[str]) -> list[tuple[Row, date]]:
    cells = list(table.cells([column]))
    order = date_order(cells)
    if order == "unknown":
        order = _likelier_order(cells, monthly)
    rows, days = [], []
    for row, cell in zip(table.rows, cells, strict=True):
        try:
            days.append(read_date(cell, order))
            rows.append(row)
        except BadRow as error:
            refusals.append(f"{table.place(row.number)}: {error}")
    if rows and all(has_short_year(row.cells[column]) for row in rows):
        days = _in_their_centuries(days)
    return list(zip(rows, days, strict=True))


def _likelier_order(cells: list[str], monthly: bool) -> Order:
    """Monthly figures fall on the first of the month, and daily ones close together. A tie is the US order."""

    def oddness(order: Order) -> int:
        days = []
        for cell in cells[:400]:
            with suppress(BadRow):
                days.append(read_date(cell, order))
        if monthly:
            return sum(day.day != 1 for day in days)
        return sum(abs((later - day).days) for day, later in pairwise(days))

    return "day first" if oddness("day first") < oddness("month first") else "month first"


def _in_their_centuries(days: list[date]) -> list[date]:
    """A spreadsheet that shortens 1947 to 47 keeps the rows in order, so count back from the newest."""
    steps = [(later - day).days for day, later in pairwise(days)]
    if sum(0 < abs(step) < 400 for step in steps) < 0.9 * len(steps) - 1:
        return days
    oldest_first = sum(step > 0 for step in steps) > len(steps) / 2
    mended: list[date] = []
    for day in reversed(days) if oldest_first else days:
        while mended and day.year > mended[-1].year + 50:
            day = day.replace(year=day.year - 100)
        mended.append(day)
    return mended[::-1] if oldest_first else mended
