"""Treasury's daily par yield curves, nominal and real, from its tables and its XML feed."""

import re
from datetime import date
from typing import Literal
from xml.etree.ElementTree import ParseError

from defusedxml import DefusedXmlException, ElementTree

from extractors.records import ParYield, Reading
from extractors.sources.errors import BadFile
from extractors.sources.series import Line, by_day, read_lines, read_yield
from extractors.sources.tables import Row, Table
from extractors.sources.text import key, quoted

Curve = Literal["nominal", "real"]

_DATE_HEADINGS = ("date", "newdate")
_MATURITY = re.compile(
    r"(?:[bt]c_)?(\d{1,2}(?:[.,_]5)?)[-_ ]*(?:(m|mos?|months?)|y|yrs?|years?)\.?(?: ?\(?%\)?)?", re.I
)
_SAYS_REAL = re.compile(r"\b(real|tips)\b|^tc_", re.I)
_NOT_QUOTED = {
    1 / 12: (date.min, date(2001, 7, 1)),
    1.5 / 12: (date.min, date(2025, 1, 1)),
    2 / 12: (date.min, date(2018, 10, 1)),
    4 / 12: (date.min, date(2022, 10, 1)),
    20.0: (date(1987, 1, 1), date(1993, 10, 1)),
}
_FIRST_REAL = {5.0: 2003, 7.0: 2003, 10.0: 2003, 20.0: 2004, 30.0: 2010}
_HIGHEST_REAL = 0.045


def is_header(header: list[str]) -> bool:
    return any(key(name) in _DATE_HEADINGS for name in header) and any(map(_MATURITY.fullmatch, header))


def feed_tables(text: str) -> list[Table]:
    """The Atom feed as a table with a row for each entry."""
    try:
        root = ElementTree.fromstring(text.strip())
    except (ParseError, DefusedXmlException) as error:
        raise BadFile(f"the XML is cut off or damaged: {error}") from error
    entries = [{child.tag.rpartition("}")[2]: child.text or "" for child in element} for element in root.iter()]
    entries = [entry for entry in entries if "NEW_DATE" in entry]
    names = dict.fromkeys(name for entry in entries for name in entry)
    header = ["NEW_DATE", *filter(_MATURITY.fullmatch, names)]
    rows = [Row(number, [entry.get(name, "") for name in header]) for number, entry in enumerate(entries, 1)]
    return [Table("treasury", header, rows=rows)] if is_header(header) else []


def read(tables: list[Table]) -> Reading:
    reading = Reading("treasury", "read")
    curves: dict[Curve, list[Line[float]]] = {"nominal": [], "real": []}
    for table in tables:
        columns = _maturities(table, reading.warnings)
        date_column = next(n for n, name in enumerate(table.header) if key(name) in _DATE_HEADINGS)
        lines = list(read_lines(table, date_column, columns, lambda _: read_yield, reading.warnings))
        _refuse_fractions(lines)
        curve = _curve(table, set(columns.values()), lines, reading.warnings)
        if curve == "nominal":
            _refuse_shifted(lines, max(columns.values()))
        curves[curve] += lines
    reading.par_yields = [
        ParYield(day, curve, maturity, values[maturity])
        for curve, lines in curves.items()
        for day, values in by_day(lines, reading.warnings).items()
        for maturity in sorted(values)
    ]
    return reading


def _maturities(table: Table, warnings: list[str]) -> dict[int, float]:
    columns: dict[int, float] = {}
    for column, name in enumerate(table.header):
        if parts := _MATURITY.fullmatch(name):
            years = float(re.sub("[,_]", ".", parts[1])) / (12 if parts[2] else 1)
            if years in columns.values() or not 0 < years <= 50:
                raise BadFile(f"{table.place(table.header_row)}: the maturity {quoted(name)} is repeated or impossible")
            columns[column] = years
        elif name[:1].isdigit():
            warnings.append(f"{table.place(table.header_row)}: column {quoted(name)} is no maturity and is not used")
    return columns


def _refuse_fractions(lines: list[Line[float]]) -> None:
    long_yields = [abs(value) for _, _, values in lines[:500] for years, value in values.items() if years >= 5]
    if len(long_yields) >= 3 and max(long_yields) < 0.0016:
        raise BadFile("the yields look like fractions (0.045); Treasury's files give percent (4.5)")


def _refuse_shifted(lines: list[Line[float]], last: float) -> None:
    """Squeezing out empty cells leaves the last column empty, and yields under maturities not quoted at the time."""
    for place, day, values in lines:
        if last in values:
            continue
        for years, (start, end) in _NOT_QUOTED.items():
            if years in values and start <= day < end:
                maturity = f"{years * 12:g}-month" if years < 1 else f"{years:g}-year"
                raise BadFile(
                    f"{place}: the columns are shifted: {day} has a {maturity} yield, which Treasury did not quote "
                    "then, and none in the last column. Empty cells were squeezed out, so yields stand under the "
                    "wrong maturities; use Treasury's files for single years"
                )


def _curve(table: Table, maturities: set[float], lines: list[Line[float]], warnings: list[str]) -> Curve:
    """The files do not say which curve they hold, but the real one has no maturity under five years."""
    if min(maturities) < 5 or any(name.upper().startswith("BC_") for name in table.header):
        return "nominal"
    if any(map(_SAYS_REAL.search, [*table.notes, *table.header, table.sheet])):
        return "real"
    could_be_real = {5.0, 10.0} <= maturities <= _FIRST_REAL.keys() and all(
        day.year >= _FIRST_REAL[years] and value < _HIGHEST_REAL
        for _, day, values in lines
        for years, value in values.items()
    )
    place = table.place(table.header_row)
    if not could_be_real:
        raise BadFile(
            f"{place}: cannot tell whether the yields are nominal or real; keep all of Treasury's columns, "
            "or put a title with the word 'real' above real yields"
        )
    if any(name.endswith("Yr") for name in table.header):
        warnings.append(f"{place}: read as real (TIPS) yields, since no maturity is under five years")
    return "real"
