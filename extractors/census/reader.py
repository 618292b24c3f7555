"""A member census, from CSV or xlsx: a row for each member, a row for each group, or an age-by-service grid."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, fields
from datetime import date
from itertools import groupby

import numpy as np

from extractors.census import InputError
from extractors.census.cells import Cells
from extractors.census.grid import is_grid, unfold
from extractors.census.headings import column_of, is_total
from extractors.census.members import read_members
from extractors.records import Kind
from extractors.sources.errors import BadFile
from extractors.sources.formats import text_tables, workbook_tables
from extractors.sources.tables import Table
from extractors.sources.text import decode, quoted, tidy
from models.cbo.census import Census

_LONE_ID = re.compile(r"\S*\d\S*")


@dataclass(frozen=True)
class CensusFile:
    census: Census
    """The sound rows."""
    labels: list[str]
    """For each of them, the member's id, or else its place in the file."""
    faults: list[str]
    """For each row left out, its place and the cause."""
    notes: list[str]


def read_census(data: bytes, valuation_date: date | None = None) -> CensusFile:
    """Raises InputError where no row can be trusted. The tables of a workbook's sheets are added together."""
    ids: dict[tuple[str, float], str] = {}
    try:
        parts = [_read_table(table, valuation_date, ids) for table in _tables(data)]
    except BadFile as error:
        raise InputError(str(error)) from error
    if not parts:
        raise InputError("no census found: it needs a header row with age or birth_date, and service, pay or benefit")
    columns = (np.concatenate([getattr(part.census, column.name) for part in parts]) for column in fields(Census))
    labels, faults, notes = (
        [text for part in parts for text in getattr(part, name)] for name in ("labels", "faults", "notes")
    )
    if not labels and not faults:
        raise InputError("the census has a header but no members")
    return CensusFile(Census(*columns), labels, faults, list(dict.fromkeys(notes)))


def _recognise(header: list[str]) -> Kind | None:
    names = set(map(column_of, header))
    figures = names & {"service", "hire_date", "pay", "total_pay", "benefit", "total_benefit", "balance"}
    return "typed" if names & {"age", "birth_date"} and (figures or is_grid(header)) else None


def _tables(data: bytes) -> Iterator[Table]:
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise BadFile("the file is an old xls workbook, or has a password; save it as xlsx or CSV")
    found = (
        workbook_tables(data, _recognise) if data.startswith(b"PK\x03\x04") else text_tables(decode(data), _recognise)
    )
    for (_, grid), tables in groupby(found, lambda table: (table.sheet, is_grid(table.header))):
        blocks = list(tables)
        yield from [unfold(blocks)] if grid else blocks


def _read_table(table: Table, today: date | None, ids: dict[tuple[str, float], str]) -> CensusFile:
    """`ids` holds the places of the members met so far."""
    cells = Cells(table)
    totals = _drop_totals(cells)
    census = read_members(cells, today)
    labels = [table.place(row.number) for row in table.rows]
    for row, member in enumerate(map(tidy, cells.texts("member_id"))):
        if member and (first := ids.setdefault((member, census.status[row]), labels[row])) != labels[row]:
            cells.faults.setdefault(row, f"member {quoted(member)} is already in {first}")
        labels[row] = member or labels[row]
    faults = [f"{table.place(table.rows[row].number)}: {cause}" for row, cause in sorted(cells.faults.items())]
    faults += [
        f"a row holds only {quoted(note)}"
        for note in table.notes
        if "member_id" in cells.position and _LONE_ID.fullmatch(note)
    ]
    sound = np.setdiff1d(np.flatnonzero(census.count > 0), np.array(list(cells.faults), dtype=int))
    kept = census.take(sound)
    return CensusFile(
        kept, [labels[row] for row in sound.tolist()], [*table.refusals, *faults], list(_notes(table, kept, totals))
    )


def _drop_totals(cells: Cells) -> int:
    """Take out the rows that add up others, and say how many there were."""
    table, before = cells.table, len(cells.table.rows)
    leading = {0, *(cells.position.get(name, 0) for name in ("member_id", "status", "age", "service"))}
    if totals := set(filter(is_total, set(table.cells(leading)))):
        table.rows = [row for row in table.rows if not any(row.cells[at] in totals for at in leading)]
    return before - len(table.rows)


def _notes(table: Table, census: Census, totals: int) -> Iterator[str]:
    if totals:
        yield f"rows of totals not used: {totals}"
    if table.sheet:
        yield f"sheet {quoted(table.sheet)}: {census.count.sum():,.0f} members"
    if unused := [quoted(heading) for heading in table.header if heading and not column_of(heading)]:
        yield f"columns not used: {', '.join(unused)}"
