"""An age-by-service grid, turned into a table with a row for each of its cells."""

import re
from dataclasses import dataclass, replace

from extractors.census.bands import read_band
from extractors.census.headings import column_of, is_monthly, is_total
from extractors.sources.errors import BadFile, BadRow
from extractors.sources.numbers import Mark, decimal_mark, is_blank, read_number
from extractors.sources.tables import Row, Table
from extractors.sources.text import key, quoted

_PAY_LABEL = re.compile(r"pay|salar|compensation|earning")
_TOTAL_PAY_LABEL = re.compile(r"(?!.*(?:avg|average)).*(?:total|payroll)")


@dataclass
class _Age:
    """The lines of one age: counts first, then pay."""

    counts: Row
    pay: list[str] | None = None
    pay_is_total: bool = False


def service_bands(header: list[str]) -> dict[int, str]:
    """The columns that are bands of service, by position. A single year stands for those who have completed it."""
    bands = {at: f"{text}-{text}" if text.isdecimal() else text for at, text in enumerate(header)}
    return {at: text for at, text in bands.items() if read_band(text)}


def is_grid(header: list[str]) -> bool:
    return len(service_bands(header)) >= 2 and "service" not in map(column_of, header)


def unfold(blocks: list[Table]) -> Table:
    """`blocks` are the grids of one sheet. Average pay stands in a column, on a second line for each age, or in a
    second grid with the same headings."""
    first, bands = blocks[0], service_bands(blocks[0].header)
    columns = {column_of(heading): at for at, heading in enumerate(first.header)}
    _check_headings(blocks, bands, columns)
    rows = [row for block in blocks for row in block.rows]
    mark = decimal_mark((row.cells[at] for row in rows for at in bands), first.delimiter)
    refusals = [refusal for block in blocks for refusal in block.refusals]
    words = [
        *first.header,
        *(note for block in blocks for note in block.notes),
        *(c for row in rows for c in row.cells),
    ]
    period = "monthly " * any(is_monthly(text) and bool(_PAY_LABEL.search(key(text))) for text in words)
    header = ["sex", "age", "service", "count", f"{period}pay", f"{period}total pay"]
    table = replace(first, header=header, rows=[], notes=[], refusals=refusals)
    for (sex, age), lines in _by_age(first, rows, bands, columns).items():
        number, cells = lines.counts
        try:
            _check_total(first.header, cells, bands, mark)
        except BadRow as error:
            table.refusals.append(f"{first.place(number)}: {error}")
            continue
        for at, band in bands.items():
            pay = cells[columns["pay"]] if "pay" in columns else lines.pay[at] if lines.pay else ""
            amounts = ["", pay] if lines.pay_is_total else [pay, ""]
            if not is_blank(cells[at]) or (lines.pay and not is_blank(pay) and key(pay) != "0"):
                table.rows.append(Row(number, [sex, age, band, cells[at], *amounts]))
    return table


def _check_headings(blocks: list[Table], bands: dict[int, str], columns: dict[str | None, int]) -> None:
    first = blocks[0]
    if "age" not in columns:
        raise BadFile(f"{first.place(first.header_row)}: a grid needs a column of ages")
    for at, heading in enumerate(first.header):
        if at not in bands and not is_total(heading) and (min(bands) < at < max(bands) or re.search(r"\d", heading)):
            raise BadFile(
                f"{first.place(first.header_row)}: {quoted(heading)} is not a band of service such as 5-9; "
                "a spreadsheet may have turned it into a date"
            )
    for block in blocks[1:]:
        if service_bands(block.header) != bands or len(block.header) != len(first.header):
            raise BadFile(f"{block.place(block.header_row)}: this grid's columns differ from the first one's")


def _by_age(
    table: Table, rows: list[Row], bands: dict[int, str], columns: dict[str | None, int]
) -> dict[tuple[str, str], _Age]:
    ages: dict[tuple[str, str], _Age] = {}
    sex = age = ""
    for row in rows:
        label = key(" ".join(cell for at, cell in enumerate(row.cells) if at not in bands))
        if (given := row.cells[columns["age"]].strip()) and (re.search(r"\d", given) or not _PAY_LABEL.search(label)):
            sex, age = row.cells[columns["sex"]] if "sex" in columns else "", given
        elif is_total(given):
            age = given
        if is_total(age):
            continue
        lines = ages.setdefault((sex, age), _Age(row))
        if lines.counts is row:
            continue
        if "pay" in columns or (lines.pay and not _PAY_LABEL.search(label)):
            raise BadFile(f"{table.place(row.number)}: age {quoted(age)} has more lines than its counts and its pay")
        lines.pay, lines.pay_is_total = row.cells, bool(_TOTAL_PAY_LABEL.match(label))
    return ages


def _check_total(header: list[str], cells: list[str], bands: dict[int, str], mark: Mark) -> None:
    counted = sum(number.value for at in bands if (number := read_number(cells[at], mark)))
    for heading, cell in zip(header, cells, strict=True):
        if is_total(heading) and (total := read_number(cell, mark)) and abs(total.value - counted) > 0.5:
            raise BadRow(f"the counts add up to {counted:g}, but the total is {total.value:g}")
