"""The schema in warehouse/schema: one table, view or macro in each file, named after it."""

import hashlib
import re
from dataclasses import dataclass
from functools import cache
from graphlib import TopologicalSorter

from warehouse.store import SQL_ROOT, Store, sql


@dataclass(frozen=True)
class SchemaObject:
    name: str
    kind: str
    """TABLE, VIEW or MACRO."""
    statement: str


@cache
def schema_objects() -> tuple[SchemaObject, ...]:
    """Everything in the schema, each after what it reads from."""
    objects, needs = {}, {}
    for path in sorted((SQL_ROOT / "schema").glob("*.sql")):
        statement = sql(path.stem, "schema")
        kind = re.findall(r"^CREATE (?:OR REPLACE )?(TABLE|VIEW|MACRO)", statement, re.I | re.M)[0].upper()
        objects[path.stem] = SchemaObject(path.stem, kind, statement)
        needs[path.stem] = re.findall(r"(?:FROM|JOIN)\s+(\w+)|(\w+)\(", re.sub("--.*", "", statement), re.I)
    graph = {name: sorted({a or b for a, b in found} & objects.keys() - {name}) for name, found in needs.items()}
    return tuple(objects[name] for name in TopologicalSorter(graph).static_order())


def built_tables() -> list[str]:
    """The tables that an asset of the same name fills. The rest are filled by checks and by publication."""
    tables = (item.name for item in schema_objects() if item.kind == "TABLE")
    return [name for name in tables if name not in ("about", "changes", "check_results")]


def schema_digest() -> str:
    statements = [sql("working_tables"), *(item.statement for item in schema_objects())]
    return hashlib.sha256("".join(statements).encode()).hexdigest()[:12]


def create_schema(store: Store) -> Store:
    """Create every table, view and macro, empty."""
    for item in schema_objects():
        store.execute(item.statement)
    return store
