"""Which rows of a table go into an export."""

from dataclasses import dataclass
from typing import Any

from warehouse.catalog import schema_objects
from warehouse.store import Store, quote


@dataclass(frozen=True)
class Selection:
    name: str
    columns: dict[str, str]
    """Each column's type."""
    query: str
    parameters: dict[str, Any]


def exportable_tables() -> list[str]:
    return sorted(item.name for item in schema_objects() if item.kind != "MACRO")


def select(store: Store, table: str, state: str | None) -> Selection:
    """A table that is not about plans or states, such as the curves, is given whole."""
    columns = store.column_types(table)
    where = ""
    if state and "state" in columns:
        where = "WHERE state = $state"
    elif state and "plan_id" in columns:
        where = "WHERE plan_id IN (SELECT plan_id FROM plans WHERE state = $state)"
    is_view = any(item.name == table and item.kind == "VIEW" for item in schema_objects())
    query = f"FROM {quote(table)} {where} {'ORDER BY ALL' if is_view else ''}"
    return Selection(table, columns, query, {"state": state} if where else {})


def flattened(column: str, kind: str) -> str:
    """SQL for a column as one cell: a list becomes its entries, set apart by semicolons."""
    return f"nullif(array_to_string({quote(column)}, '; '), '')" if kind.endswith("[]") else quote(column)
