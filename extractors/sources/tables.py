"""Finding the tables in a grid of cells: headers below titles, notes, stacked files, rows of the wrong length."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from extractors.records import Kind
from extractors.sources.text import key, tidy

Recogniser = Callable[[list[str]], Kind | None]
"""Says what kind of table has this header, if it is a header at all."""

TITLE_ROWS = 60
"""How far down a header is looked for."""

_COMMENT = re.compile(r"\s*(# |##|//|#[A-Za-z]+\b(?![/!?]))")
_OTHER_DELIMITERS = re.compile(r"\d[;,\t|][^;,\t|]*[;,\t|]\S*\d")


class Row(NamedTuple):
    number: int
    cells: list[str]


@dataclass
class Table:
    """Each row is as long as the header. `notes` are the titles and footnotes; `refusals` the misshapen rows."""

    kind: Kind
    header: list[str]
    header_row: int = 1
    delimiter: str = ""
    sheet: str = ""
    rows: list[Row] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    refusals: list[str] = field(default_factory=list)

    def place(self, row: int) -> str:
        return f"sheet '{self.sheet}', row {row}" if self.sheet else f"row {row}"

    def cells(self, columns: Iterable[int], limit: int | None = None) -> Iterator[str]:
        return (row.cells[column] for column in columns for row in self.rows[:limit])


def find_tables(
    grid: Iterable[list[str]], recognise: Recogniser, delimiter: str = "", sheet: str = "", ends_cleanly: bool = True
) -> list[Table]:
    """`ends_cleanly` is false for text whose last line has no line end, and so may have been cut off."""
    tables: list[Table] = []
    notes: list[str] = []
    first_heading = None
    for number, cells in enumerate(grid, 1):
        if not tables and number > TITLE_ROWS:
            break
        if tables and _is_plainly_data(cells, tables[-1].header):
            tables[-1].rows.append(Row(number, cells))
            continue
        leading = next((cell for cell in cells if cell.strip()), None)
        if leading is None:
            continue
        may_be_header = not tables or key(leading) == first_heading
        if may_be_header and (kind := recognise(header := [tidy(cell) for cell in cells])):
            tables.append(Table(kind, header, number, delimiter, sheet, notes=notes))
            first_heading, notes = key(leading), []
        elif not tables:
            notes.append(tidy(" ".join(cells)))
        elif _is_note(cells):
            tables[-1].notes.append(tidy(" ".join(cells)))
        else:
            tables[-1].rows.append(Row(number, cells))
    for table in tables:
        _square(table, ends_cleanly or table is not tables[-1])
    return tables


def _is_plainly_data(cells: list[str], header: list[str]) -> bool:
    """A quick test that spares nearly every row of a long file the slower ones."""
    return len(cells) > 1 and bool(cells[1] or cells[-1]) and cells[0][:1].isdigit() and cells[0] != header[0]


def _is_note(cells: list[str]) -> bool:
    if _COMMENT.match(cells[0]):
        return True
    alone = not "".join(cells[1:]).strip()
    return alone and any(map(str.isalpha, cells[0])) and "\n" not in cells[0] and not _OTHER_DELIMITERS.search(cells[0])


def _square(table: Table, ends_cleanly: bool) -> None:
    """Bring every row to the header's length, refusing those whose cells may stand under the wrong heading."""
    width, rows = len(table.header), table.rows
    lengths = {len(row.cells) for row in rows}
    if lengths <= {width}:
        return
    table.rows = []
    for row in rows:
        if table.delimiter and (fault := _misshapen(row.cells, width, lengths, row is rows[-1] and not ends_cleanly)):
            table.refusals.append(f"{table.place(row.number)}: {fault}")
        else:
            table.rows.append(Row(row.number, (row.cells + [""] * width)[:width]))


def _misshapen(cells: list[str], width: int, lengths: set[int], open_ended: bool) -> str:
    if len(cells) > width and (width in lengths or len(lengths) > 1 or any(cell.strip() for cell in cells[width:])):
        return f"it has {len(cells)} cells and the header {width}; a value that holds the separator needs quotes"
    if len(cells) < width and "\n" in cells[-1]:
        return "a quotation mark is not closed, so the rows below it could not be read either"
    if len(cells) == 1 and _OTHER_DELIMITERS.search(cells[0]):
        return "its cells are not separated in the same way as the header's"
    if len(cells) < width and open_ended and width in lengths:
        return f"it has {len(cells)} cells and the header {width}; the file may be cut off"
    return ""
