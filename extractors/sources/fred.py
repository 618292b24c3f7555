"""Series from FRED, in its CSV layouts, its workbook and its text layout."""

import re

from extractors.records import Observation, Reading
from extractors.sources.errors import BadFile, BadRow
from extractors.sources.numbers import read_number
from extractors.sources.series import CellReader, Line, by_day, read_lines, read_yield
from extractors.sources.tables import Table
from extractors.sources.text import key, quoted

_DATE_HEADINGS = ("date", "observationdate")
_YIELD = re.compile(r"D?GS\d+(MO|M)?|D?FII\d+|[DW]?(AAA|BAA)|[MW]SLB20|HQMCB\d+YRP?|T\d+YIE")
_PRICE_INDEX = re.compile(r"CPIAUC(SL|NS)|CWUR0000SA0|CWSR0000SA0")
_MONTHLY = re.compile(r"GS.*|FII.*|AAA|BAA|MSLB20|HQM.*|C.*")
_SERIES_ID = re.compile(r"series id:? *(\w+)", re.I)


def is_header(header: list[str]) -> bool:
    names = [key(name) for name in header if name]
    if len(names) < 2 or not set(names) & set(_DATE_HEADINGS):
        return False
    return "observationdate" in names or set(names) == {"date", "value"} or any(map(_is_known, names))


def read(tables: list[Table]) -> Reading:
    reading = Reading("fred", "read")
    lines: list[Line[str]] = []
    for table in tables:
        date_column = next(n for n, name in enumerate(table.header) if key(name) in _DATE_HEADINGS)
        columns = _series(table, date_column, reading.warnings)
        monthly = all(map(_MONTHLY.fullmatch, columns.values()))
        lines += read_lines(table, date_column, columns, _reader_for, reading.warnings, monthly)
    days = by_day(lines, reading.warnings)
    for series in sorted({series for values in days.values() for series in values}):
        found = [Observation(series, day, values[series]) for day, values in days.items() if series in values]
        if series.endswith(("AAA", "BAA", "SLB20", "GS30")) and max(seen.value for seen in found) < 0.002:
            raise BadFile(f"the yields of {series} look like fractions (0.045); FRED's files give percent (4.5)")
        reading.observations += found
    return reading


def _is_known(name: str) -> bool:
    return bool(_YIELD.fullmatch(name.upper()) or _PRICE_INDEX.fullmatch(name.upper()))


def _series(table: Table, date_column: int, warnings: list[str]) -> dict[int, str]:
    """Only series whose unit is known are read: the file itself does not say what it is."""
    titled = _SERIES_ID.search(" ".join(table.notes))
    place = table.place(table.header_row)
    columns: dict[int, str] = {}
    for column, heading in enumerate(table.header):
        name = (titled[1] if titled and key(heading) == "value" else key(heading)).upper()
        if name in columns.values():
            raise BadFile(f"{place}: the series {name} has two columns")
        if _is_known(name):
            columns[column] = name
        elif name == "VALUE":
            raise BadFile(f"{place}: the file does not name its series; head the column with it, as in DGS30")
        elif name and column != date_column:
            warnings.append(f"{place}: {quoted(heading)} is no yield or price index known here, and is not used")
    return columns


def _reader_for(series: str) -> CellReader:
    return _read_level if _PRICE_INDEX.fullmatch(series) else read_yield


def _read_level(cell: str) -> float | None:
    number = read_number(cell, "either")
    if number and (number.unit or not 5 <= number.value <= 5000):
        raise BadRow(f"{quoted(cell)} is not a possible level of the price index")
    return number.value if number else None
