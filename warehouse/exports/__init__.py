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
    store: Store, folder: Path, kind: str, tables: Sequence[str] = (), state: str | None = None
) -> Iterator[Path]:
    """Write one of `FORMATS`, giving each path once its file is whole.

    With no `tables`, CSV and Parquet get every table and the workbook those that a person would read.
    """
    names = tables or (WORKBOOK_TABLES if kind == "xlsx" else exportable_tables())
    selections = [select(store, name, state) for name in names]
    if kind == "xlsx":
        yield write_workbook(store, selections, folder / "northratio.xlsx", state)
        return
    write = write_csv if kind == "csv" else write_parquet
    for selection in (*selections, _dictionary(store, names)):
        yield write(store, selection, folder / kind / f"{selection.name}.{kind}")


def _dictionary(store: Store, tables: Sequence[str]) -> Selection:
    rows = [row._asdict() for table in tables for row in column_rows(store, table)]
    columns = dict.fromkeys(rows[0], "VARCHAR")
    return Selection("dictionary", columns, "SELECT unnest($rows, recursive := true)", {"rows": rows})
