"""The data dictionary laid out for readers: as rows for an export, and as the page docs/dictionary.md."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from warehouse import dictionary
from warehouse.catalog import SchemaObject, create_schema, schema_objects
from warehouse.store import Store

_INTRODUCTION = """# Data dictionary

Every table, view and macro in `warehouse.duckdb`. Dollars are whole, and rates and ratios are fractions.
Start with [north_ratios](#north_ratios); [recipes.md](recipes.md) has queries.

This page is generated from `warehouse/dictionary/*.toml`: `python -m warehouse.dictionary > docs/dictionary.md`.
"""


class ColumnRow(NamedTuple):
    table_name: str
    column_name: str
    type: str
    description: str


def column_rows(store: Store, table: str) -> list[ColumnRow]:
    entry = dictionary.tables()[table]
    return [ColumnRow(table, name, kind, entry.describe(name)) for name, kind in store.column_types(table).items()]


def markdown() -> str:
    objects = sorted(schema_objects(), key=lambda item: item.name)
    contents = ", ".join(f"[{item.name}](#{item.name})" for item in objects)
    with create_schema(Store()) as store:
        return "\n".join([_INTRODUCTION, contents, *(line for item in objects for line in _section(store, item)), ""])


def _section(store: Store, item: SchemaObject) -> Iterator[str]:
    entry = dictionary.tables()[item.name]
    yield f"\n## {item.name}\n\n{item.kind.capitalize()}. {entry.description}\n"
    if item.kind == "MACRO":
        yield from _table(("column", "meaning"), [(f"`{name}`", text) for name, text in entry.columns.items()])
    else:
        rows = [(f"`{row.column_name}`", row.type.lower(), row.description) for row in column_rows(store, item.name)]
        yield from _table(("column", "type", "meaning"), rows)
    if entry.checks:
        checks = [
            (f"`{name}`", check.description, "Nothing is published. " * check.blocking + check.advice)
            for name, check in entry.checks.items()
        ]
        yield ""
        yield from _table(("check", "passes when", "if it fails"), checks)


def _table(headings: tuple[str, ...], rows: Sequence[Sequence[str]]) -> Iterator[str]:
    for cells in (headings, ["---"] * len(headings), *rows):
        yield "| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |"
