"""A census table's cells, read a column at a time. Each row keeps the first fault found in it."""

from collections.abc import Callable
from datetime import date, timedelta

import numpy as np

from extractors.census.bands import read_band
from extractors.census.headings import SEXES, STATUSES, UNKNOWN_SEX, column_of, is_monthly
from extractors.sources.dates import date_order, has_short_year, read_date
from extractors.sources.errors import BadFile, BadRow
from extractors.sources.numbers import Mark, decimal_mark, is_blank, read_number
from extractors.sources.tables import Table
from extractors.sources.text import key, quoted
from models.panel import Floats, Mask

_SAMPLE_ROWS = 5000
_WORD_COLUMNS = ("member_id", "status", "sex", "birth_date", "hire_date")


class Cells:
    """Every reader gives NaN for a blank cell, a faulty one, or a column that the table lacks."""

    def __init__(self, table: Table) -> None:
        self.table = table
        self.faults: dict[int, str] = {}
        self.position: dict[str, int] = {}
        for at, heading in enumerate(table.header):
            if (name := column_of(heading)) and self.position.setdefault(name, at) != at:
                other = table.header[self.position[name]]
                raise BadFile(
                    f"{table.place(table.header_row)}: both {quoted(other)} and {quoted(heading)} give {name}"
                )
        numeric = [at for name, at in self.position.items() if name not in _WORD_COLUMNS]
        self.mark = decimal_mark(table.cells(numeric, _SAMPLE_ROWS), table.delimiter)

    def texts(self, name: str) -> list[str]:
        return list(self.table.cells([self.position[name]])) if name in self.position else []

    def refuse(self, rows: Mask, cause: str, column: str | None = None) -> None:
        """With a `column`, the message starts with its heading and the cell."""
        for row in np.flatnonzero(rows).tolist():
            if column in self.position:
                at = self.position[column]
                self.faults.setdefault(row, f"{self.table.header[at]} {quoted(self.table.rows[row].cells[at])} {cause}")
            else:
                self.faults.setdefault(row, cause)

    def amounts(self, name: str) -> Floats:
        """Dollars, or a count. A column headed monthly is made yearly."""
        monthly = name in self.position and is_monthly(self.table.header[self.position[name]])
        return self._read(name, lambda cell: _plain(cell, self.mark)) * (12 if monthly else 1)

    def years(self, name: str) -> Floats:
        """A band gives its middle. Service is in completed years, so 5-9 runs up to 10."""

        def read(cell: str) -> float:
            if not cell.isdecimal() and (band := read_band(cell)):
                return (sum(band) + (name == "service")) / 2
            return _plain(cell, "either")

        return self._read(name, read)

    def shares(self, name: str) -> Floats:
        def read(cell: str) -> float:
            number = read_number(cell, "either")
            return np.nan if number is None else number.value / (100 if number.unit == "%" else 1)

        return self._read(name, read)

    def years_since(self, name: str, today: date | None) -> Floats:
        order = date_order(self.texts("birth_date") + self.texts("hire_date")) if name in self.position else "unknown"

        def read(cell: str) -> float:
            if today is None:
                raise BadFile(f"{name} needs a valuation date: put valuation_date in the provisions")
            # June 30 and July 1 are one valuation date, on which a member hired on July 1 completes a year.
            day, end = read_date(cell, order), today + timedelta(days=today.day != 1)
            years = end.year - day.year + (end.month - day.month + (end.day - day.day) / 31) / 12
            if has_short_year(cell) and day > end:
                years += 100
            elif day > end:
                raise BadRow(f"{quoted(cell)} is after the valuation date, {today}")
            return round(years, 9)

        return self._read(name, read)

    def statuses(self) -> Floats:
        def read(cell: str) -> float:
            if key(cell) not in STATUSES:
                raise BadRow(f"{quoted(cell)} is not active, deferred, retired, disabled or beneficiary")
            return STATUSES[key(cell)]

        return self._read("status", read)

    def sexes(self) -> Floats:
        def read(cell: str) -> float:
            if key(cell) not in SEXES and key(cell) not in UNKNOWN_SEX:
                raise BadRow(f"{quoted(cell)} is not M, F or blank")
            return SEXES.get(key(cell), np.nan)

        return self._read("sex", read)

    def _read(self, name: str, read: Callable[[str], float]) -> Floats:
        values = np.full(len(self.table.rows), np.nan)
        seen: dict[tuple[type, str], float] = {}
        for row, cell in enumerate(self.texts(name)):
            try:
                if (known := (type(cell), cell)) not in seen:
                    seen[known] = np.nan if is_blank(cell) else read(cell)
                values[row] = seen[known]
            except BadRow as error:
                self.faults.setdefault(row, f"{self.table.header[self.position[name]]} {error}")
        return values


def _plain(cell: str, mark: Mark) -> float:
    number = read_number(cell, mark)
    if number and number.unit == "%":
        raise BadRow(f"{quoted(cell)} is a percentage")
    return number.value if number else np.nan
