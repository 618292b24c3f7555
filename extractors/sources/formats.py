"""Delimited text, JSON and xlsx workbooks to tables."""

import csv
import io
import json
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from datetime import date, datetime
from itertools import islice
from typing import Any

from extractors.sources.errors import BadFile
from extractors.sources.numbers import Stored
from extractors.sources.tables import TITLE_ROWS, Recogniser, Row, Table, find_tables
from extractors.sources.text import tidy

MAX_UNPACKED_BYTES = 300_000_000
_DELIMITERS = (",", ";", "\t", "|", " ")
_GAP = re.compile(r"\s{2,}|(?<=\d\d) (?=[-\d.]+$)")
_AS_TEXT = re.compile(r'^="(.*)"$')


def text_tables(text: str, recognise: Recogniser) -> list[Table]:
    """Split at the delimiter under which a known header comes first; of several, the one that gives most columns."""
    delimiter, header = "", (TITLE_ROWS, 0)
    for candidate in _DELIMITERS:
        if (found := _first_header(text[:200_000], candidate, recognise, header[0])) and found < header:
            delimiter, header = candidate, found
    if not delimiter:
        return []
    return find_tables(_split(text, delimiter), recognise, delimiter, ends_cleanly=text.endswith(("\n", "\r")))


def _first_header(text: str, delimiter: str, recognise: Recogniser, last_row: int) -> tuple[int, int] | None:
    """The header's row and minus its width, so that the best sorts first."""
    with suppress(BadFile):
        for number, cells in enumerate(islice(_split(text, delimiter), last_row), 1):
            if len(cells) > 1 and recognise([tidy(cell) for cell in cells]):
                return number, -len(cells)
    return None


def _split(text: str, delimiter: str) -> Iterator[list[str]]:
    lines = io.StringIO(text, newline=None)
    if delimiter == " ":
        yield from (_GAP.split(line.strip()) for line in lines)
        return
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    try:
        yield from ([_AS_TEXT.sub(r"\1", cell) for cell in cells] for cells in reader) if '="' in text else reader
    except csv.Error as error:
        raise BadFile(f"line {reader.line_num}: a cell runs on and on; a quotation mark may not be closed") from error


def json_tables(text: str, recognise: Recogniser) -> list[Table]:
    """The database's records, however deeply the JSON wraps them. A record's row is its place among them."""
    try:
        document = json.loads(text, parse_float=Stored, parse_int=Stored, parse_constant=str)
    except json.JSONDecodeError as error:
        raise BadFile(f"the JSON is cut off or damaged at line {error.lineno}, column {error.colno}") from error
    known: dict[tuple[str, ...], bool] = {}

    def records_in(node: Any) -> Iterator[dict[str, Any]]:
        if isinstance(node, dict):
            if (names := tuple(node)) not in known:
                known[names] = recognise(list(names)) == "ppd"
            if known[names]:
                yield node
                return
        for child in node.values() if isinstance(node, dict) else node if isinstance(node, list) else ():
            yield from records_in(child)

    records = list(records_in(document))
    header = list(dict.fromkeys(name for names, is_record in known.items() if is_record for name in names))
    if not (kind := recognise(header)):
        return []
    rows = [Row(n, [_stored_text(record.get(name)) for name in header]) for n, record in enumerate(records, 1)]
    return [Table(kind, header, rows=rows)]


def workbook_tables(data: bytes, recognise: Recogniser) -> list[Table]:
    """The tables of every visible sheet."""
    try:
        _check_package(data)
        with warnings.catch_warnings(action="ignore"):
            grids = _sheet_grids(data)
    except BadFile:
        raise
    except Exception as error:  # openpyxl lets through whatever its zip and XML parsers raise
        raise BadFile("the workbook is cut off or damaged; save it again as xlsx or CSV") from error
    named = len(grids) > 1
    return [table for name, grid in grids.items() for table in find_tables(grid, recognise, sheet=name * named)]


def _check_package(data: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as package:
        if "xl/workbook.xml" not in package.namelist():
            raise BadFile(
                "the file is a zip archive or a document, not an xlsx workbook; unpack it, or save it as xlsx"
            )
        if sum(member.file_size for member in package.infolist()) > MAX_UNPACKED_BYTES:
            raise BadFile(f"the workbook unpacks to more than {MAX_UNPACKED_BYTES // 10**6} MB; save it as CSV")


def _sheet_grids(data: bytes) -> dict[str, list[list[str]]]:
    """A formula that was saved without its result stays as its text, so that it is refused and not taken as blank."""
    grids = _cell_texts(data, results=False)
    if any(cell.startswith("=") for grid in grids.values() for cells in grid for cell in cells):
        for name, results in _cell_texts(data, results=True).items():
            for cells, found in zip(grids[name], results, strict=True):
                cells[:] = [cell if result == "" else result for cell, result in zip(cells, found, strict=True)]
    return grids


def _cell_texts(data: bytes, results: bool) -> dict[str, list[list[str]]]:
    import openpyxl

    book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=results)
    grids = {}
    for sheet in book.worksheets:
        if sheet.sheet_state == "visible":
            sheet.reset_dimensions()
            grids[sheet.title] = [[_cell_text(cell) for cell in cells] for cells in sheet.iter_rows()]
    book.close()
    return grids


def _cell_text(cell: Any) -> str:
    if cell.data_type == "f":
        return str(getattr(cell.value, "text", cell.value))
    if cell.value is None:
        return " " if cell.data_type == "str" else ""  # "str" marks a formula whose result is empty text
    if cell.data_type == "n" and "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format or ""):
        return Stored(f"{cell.value * 100:.12g}%")
    return _stored_text(cell.value)


def _stored_text(value: Any) -> str:
    if value is None or isinstance(value, str):
        return value or ""
    if isinstance(value, date):
        return (value.date() if isinstance(value, datetime) else value).isoformat()
    return Stored(f"{value:.15g}") if type(value) in (int, float) else str(value)
