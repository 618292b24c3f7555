"""One table as one CSV or Parquet file."""

from pathlib import Path

from warehouse.exports.selection import Selection, flattened
from warehouse.files import replacing
from warehouse.store import Store, literal, quote
from warehouse.text import spreadsheet_safe


def write_parquet(store: Store, selection: Selection, path: Path) -> Path:
    return _copy(store, selection, "*", "FORMAT parquet, COMPRESSION snappy", path)


def write_csv(store: Store, selection: Selection, path: Path) -> Path:
    cells = ", ".join(f"{_csv_cell(name, kind)} AS {quote(name)}" for name, kind in selection.columns.items())
    store.connection.create_function("spreadsheet_safe", _as_text)
    try:
        return _copy(store, selection, cells, "FORMAT csv, HEADER", path)
    finally:
        store.connection.remove_function("spreadsheet_safe")


def _as_text(cell: str) -> str:
    return spreadsheet_safe(cell)


def _csv_cell(name: str, kind: str) -> str:
    """Text that starts with a letter or a digit, as nearly all does, need not pass through Python."""
    cell = flattened(name, kind)
    if not kind.startswith("VARCHAR"):
        return cell
    return f"CASE WHEN regexp_matches({cell}, '^[^A-Za-z0-9]') THEN spreadsheet_safe({cell}) ELSE {cell} END"


def _copy(store: Store, selection: Selection, cells: str, options: str, path: Path) -> Path:
    with replacing(path) as partial:
        statement = f"COPY (SELECT {cells} FROM ({selection.query})) TO {literal(str(partial))} ({options})"
        store.execute(statement, **selection.parameters)
    return path
