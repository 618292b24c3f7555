"""The workbook: a sheet of contents, a sheet for each table, and the data dictionary."""

import math
import re
from collections.abc import Iterator, Sequence
from itertools import chain, count, islice
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from xlsxwriter import Workbook
from xlsxwriter.exceptions import FileCreateError

from models.fields import FIELDS
from warehouse import dictionary
from warehouse.dictionary.listing import ColumnRow, column_rows
from warehouse.exports.selection import Selection, flattened
from warehouse.files import replacing
from warehouse.store import Store

WORKBOOK_TABLES = (
    "north_ratios",
    "state_north_ratios",
    "national_north_ratios",
    "latest_north_ratios",
    "valuations",
    "benefit_accruals",
    "funding_backtest_summaries",
    "hedge_portfolios",
    "plans",
    "plan_years",
    "plan_year_inputs",
    "documents",
)
SHEET_ROWS = 1_048_575
"""Excel's limit, less the heading. A longer table goes on in further sheets."""

_CREDIT = (
    "Market values are estimates. Dollars are whole; rates and ratios are stored as fractions.",
    "Sources: plans' own reports; the Public Plans Database (Center for Retirement Research at Boston College and its "
    "partners); the US Treasury; FRED (Federal Reserve Bank of St. Louis).",
)
_LABEL = re.compile(r"year$|_id$|^page$|row_number$")
_FRACTION = re.compile(r"ratio|rate$|share|return|yield|error$|^rate_shift$|^difference$|_(mean|deviation)$")
_NUMBER_FORMATS = {"DATE": "yyyy-mm-dd", "TIMESTAMP": "yyyy-mm-dd hh:mm", "BIGINT": "#,##0", "INTEGER": "#,##0"}
_Rows = Iterator[Sequence[Any]]


def write_workbook(store: Store, selections: Sequence[Selection], path: Path, state: str | None) -> Path:
    """Text is always written as text, so a name such as =1+1 is never run or turned into a link."""
    with replacing(path) as partial, TemporaryDirectory() as scratch:
        book = Workbook(partial, {"constant_memory": True, "tmpdir": scratch, "use_zip64": True})
        contents = book.add_worksheet("contents")
        sheets = [sheet for selection in selections for sheet in _write_table(book, store, selection)]
        meanings = [row for selection in selections for row in column_rows(store, selection.name)]
        _write_sheet(book, "dictionary", dict.fromkeys(ColumnRow._fields, "VARCHAR"), iter(meanings), widest=140)
        sheets.append(("dictionary", len(meanings), "What each column means."))
        _write_contents(book, contents, _title(store, state), sheets)
        try:
            book.close()
        except FileCreateError as error:
            raise error.args[0] from error
    return path


def _write_table(book: Workbook, store: Store, selection: Selection) -> Iterator[tuple[str, int, str]]:
    """Gives the name, row count and description of each sheet."""
    cells = ", ".join(flattened(name, kind) for name, kind in selection.columns.items())
    result = store.execute(f"SELECT {cells} FROM ({selection.query})", **selection.parameters)
    rows: _Rows = chain.from_iterable(iter(lambda: result.fetchmany(5000), []))
    for part in count(1):
        name = selection.name if part == 1 else f"{selection.name[:27]} {part}"
        written = _write_sheet(book, name, selection.columns, islice(rows, SHEET_ROWS))
        yield name, written, dictionary.tables()[selection.name].description
        if (following := next(rows, None)) is None:
            return
        rows = chain([following], rows)


def _write_sheet(book: Workbook, name: str, columns: dict[str, str], rows: _Rows, widest: int = 60) -> int:
    sheet, sample = book.add_worksheet(name), list(islice(rows, 2000))
    heading = {"bold": True, "font_color": "white", "bg_color": "#1D2730"}
    formats = [book.add_format({"num_format": _number_format(column, kind)}) for column, kind in columns.items()]
    writers = [_cell_writer(sheet, kind) for kind in columns.values()]
    for index, column in enumerate(columns):
        longest = max((_width(row[index]) for row in sample), default=0)
        sheet.set_column(index, index, min(max(len(column) + 4, longest + 2), widest))
        sheet.write_string(0, index, column, book.add_format(heading))
    written = 0
    for written, row in enumerate(chain(sample, rows), 1):
        for index, cell in enumerate(row):
            if cell is not None:
                writers[index](written, index, cell, formats[index])
    sheet.freeze_panes(1, 1)
    sheet.autofilter(0, 0, written, len(columns) - 1)
    return written


def _cell_writer(sheet: Any, kind: str) -> Any:
    def write_finite(row: int, column: int, number: float, look: Any) -> None:
        if math.isfinite(number):
            sheet.write_number(row, column, number, look)

    def write_text(row: int, column: int, text: str, look: Any) -> None:
        # XlsxWriter takes a string of this shape for rich text of its own, and would write it as markup.
        sheet.write_string(row, column, f"{text} " if text.startswith("<r>") else text, look)

    if kind.startswith("VARCHAR") or kind.endswith("[]"):
        return write_text
    if kind in ("DATE", "TIMESTAMP"):
        return sheet.write_datetime
    return sheet.write_boolean if kind == "BOOLEAN" else write_finite


def _number_format(column: str, kind: str) -> str:
    if kind == "DOUBLE" and column.endswith("value"):
        return "[<1]General;[<100]General;#,##0"
    if kind == "DOUBLE":
        is_fraction = _FRACTION.search(column) or (column in FIELDS and FIELDS[column].unit in ("rate", "share"))
        return "0.00" if "duration" in column or not is_fraction else "0.0%" if "ratio" in column else "0.00%"
    return "General" if _LABEL.search(column) else _NUMBER_FORMATS.get(kind, "General")


def _width(cell: Any) -> int:
    if isinstance(cell, int | float):
        return len(f"{cell:,.0f}") + 3
    return len(str(cell or ""))


def _title(store: Store, state: str | None) -> str:
    about = store.rows("SELECT release, published_at FROM about")
    made = [f"northratio {row['release']}, refreshed on {row['published_at']:%Y-%m-%d}" for row in about]
    return ", ".join(made or ["northratio"]) + (f": plans in {state}" if state else "")


def _write_contents(book: Workbook, sheet: Any, title: str, sheets: list[tuple[str, int, str]]) -> None:
    sheet.hide_gridlines(2)
    for index, width in enumerate((30, 12, 150)):
        sheet.set_column(index, index, width)
    sheet.write_string(0, 0, title, book.add_format({"bold": True, "font_size": 14}))
    for row, line in enumerate(_CREDIT, 1):
        sheet.write_string(row, 0, line)
    first = len(_CREDIT) + 2
    sheet.write_row(first, 0, ("sheet", "rows", "holds"), book.add_format({"bold": True, "bottom": 1}))
    number = book.add_format({"num_format": "#,##0", "align": "left"})
    for row, (name, rows, description) in enumerate(sheets, first + 1):
        sheet.write_url(row, 0, f"internal:'{name}'!A1", string=name)
        sheet.write_number(row, 1, rows, number)
        sheet.write_string(row, 2, description)
