"""The database's rows to plan-years: whole plans only, with their dates and figures."""

import re
from calendar import monthrange
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date, timedelta

from extractors.sources.dates import Order, date_order, has_short_year, read_date
from extractors.sources.errors import BadFile, BadRow
from extractors.sources.numbers import Mark, decimal_mark, from_percent, is_blank, read_number
from extractors.sources.ppd.columns import FIRST_YEAR, KEYS, NUMBERS, TEXTS, VARIABLES
from extractors.sources.ppd.figures import in_field_units
from extractors.sources.tables import Table
from extractors.sources.text import key, tidy

_PLAIN_NUMBERS = re.compile(r"[-0-9.]{0,300}")


@dataclass
class Year:
    """One row. `numbers` are by column and in the database's own units; `cells` are as the file spells them."""

    row: int
    ppd_id: int
    fy: int
    cells: dict[str, str]
    numbers: dict[str, float]
    year_end: date | None
    valued_on: date | None
    figures: dict[str, float] = field(default_factory=dict)
    """The numbers that give a field, in that field's unit."""
    faults: dict[str, str] = field(default_factory=dict)
    """Why the figure in a column is not to be used."""

    def sound(self, column: str) -> float | None:
        return None if column in self.faults else self.numbers.get(column)

    def fault(self, reason: str, *columns: str) -> None:
        for column in columns:
            if column in self.numbers:
                self.faults.setdefault(column, reason)

    def text(self, column: str) -> str:
        cell = self.cells.get(column, "")
        return "" if is_blank(cell) else tidy(cell)


def read_years(table: Table, left_out: Counter[str], warnings: list[str]) -> Iterator[Year]:
    positions = _positions(table)
    mark = decimal_mark(table.cells([positions[name] for name in NUMBERS if name in positions], 60), table.delimiter)
    order = date_order(table.cells(positions[name] for name in ("fye", "ActRptDate") if name in positions))
    for row in table.rows:
        cells = {name: cell for name, position in positions.items() if (cell := row.cells[position])}
        try:
            year = _year(row.number, cells, mark, "month first" if order == "unknown" else order)
        except BadRow as error:
            warnings.append(f"{table.place(row.number)}: {error}")
            continue
        if isinstance(year, str):
            left_out[year] += 1
        else:
            yield year


def month_end(year: int, month: int) -> date:
    return date(year, month, monthrange(year, month)[1])


def day_ending(day: date) -> date:
    """The first of a month and the day before are one date."""
    return day - timedelta(days=1) if day.day == 1 else day


def _positions(table: Table) -> dict[str, int]:
    wanted = {key(name): name for name in VARIABLES}
    positions: dict[str, int] = {}
    for position, heading in enumerate(table.header):
        name = wanted.get(key(heading))
        first = positions.setdefault(name, position) if name else position
        if first != position and list(table.cells([first])) != list(table.cells([position])):
            raise BadFile(f"{table.place(table.header_row)}: there are two different columns for {name}")
    return positions


def _year(row: int, cells: dict[str, str], mark: Mark, order: Order) -> Year | str:
    """The plan-year, or the kind of row that is left out."""
    fy, ppd_id, group, tier = (_number(cells, name, mark) for name in KEYS)
    if group or tier:
        return "for one tier or employee group"
    if fy and 1800 < fy < FIRST_YEAR:
        return f"from before {FIRST_YEAR}, which the database does not date"
    numbers = _numbers(cells, mark)
    if not any(numbers.values()):
        return "empty"
    if not (
        fy and fy.is_integer() and FIRST_YEAR <= fy <= 2100 and ppd_id and ppd_id.is_integer() and 0 < ppd_id < 1e6
    ):
        raise BadRow("it needs a year in fy and a plan's number in ppd_id")
    year_end, valued_on = (_date(cells, name, int(fy), order) for name in TEXTS[-2:])
    return Year(row, int(ppd_id), int(fy), cells, numbers, year_end, valued_on, in_field_units(numbers))


def _numbers(cells: dict[str, str], mark: Mark) -> dict[str, float]:
    given = [name for name in NUMBERS if name in cells]
    spellings = [cells[name] for name in given]
    if mark == "." and _PLAIN_NUMBERS.fullmatch("".join(spellings)):
        with suppress(ValueError):
            return dict(zip(given, map(float, spellings), strict=True))
    return {name: value for name in given if (value := _number(cells, name, mark)) is not None}


def _number(cells: dict[str, str], column: str, mark: Mark) -> float | None:
    try:
        number = read_number(cells.get(column, ""), mark)
    except BadRow as error:
        raise BadRow(f"{column}: {error}") from None
    if number is None:
        return None
    return from_percent(number.value) if number.unit == "%" else number.value


def _date(cells: dict[str, str], column: str, fy: int, order: Order) -> date | None:
    cell = cells.get(column, "")
    if is_blank(cell) or cell.startswith("0000-00-00"):
        return None
    try:
        day = read_date(cell, order)
    except BadRow as error:
        raise BadRow(f"{column}: {error}") from None
    return day.replace(year=day.year + 100) if has_short_year(cell) and day.year < fy - 50 else day
