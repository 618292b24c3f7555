"""The warehouse as files for other programs: CSV, Parquet, and a workbook. Each comes with the data dictionary."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from warehouse.dictionary.listing import column_rows
from warehouse.exports.files import write_csv, write_parquet
from warehouse.exports.selection import Selection, exportable_tables, select
from warehouse.exports.workbook import WORKBOOK_TABLES, write_workbook
from warehouse.store import Store

__all__ = ["FORMATS", "export", "exportable_tables"]

FORMATS = ("csv", "parquet", "xlsx")


def export(
    store: Store, folder: Path, formats: Sequence[str], tables: Sequence[str] = (), state: str | None = None
) -> Iterator[Path]:
    """Write the files, giving each path once its file is whole.

    With no `tables`, CSV and Parquet get every table and the workbook those that a person would read.
    """
    for kind, write in (("csv", write_csv), ("parquet", write_parquet)):
        if kind in formats:
            names = tables or exportable_tables()
            for selection in (*(select(store, name, state) for name in names), _dictionary(store, names)):
                yield write(store, selection, folder / kind / f"{selection.name}.{kind}")
    if "xlsx" in formats:
        names = tables or WORKBOOK_TABLES
        yield write_workbook(store, [select(store, name, state) for name in names], folder / "northratio.xlsx", state)


def _dictionary(store: Store, tables: Sequence[str]) -> Selection:
    rows = [row._asdict() for table in tables for row in column_rows(store, table)]
    columns = dict.fromkeys(rows[0], "VARCHAR")
    return Selection("dictionary", columns, "SELECT unnest($rows, recursive := true)", {"rows": rows})
