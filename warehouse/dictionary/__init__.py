"""The data dictionary: the one source of the warehouse's comments, the docs and the Dagster UI.

Each TOML file here covers a topic:

    [columns]                   a column that means the same in every table
    plan_id = "..."

    [tables.north_ratios]
    description = "..."
    columns.mvl = "..."         a column of this table only
    plot = { title = "...", query = "name of a file in warehouse/queries: x first, then one column for each line" }

    [tables.north_ratios.checks.ratios_are_steady]  its SQL, in warehouse/checks/<name>.sql, returns the rows at fault
    description = "..."
    advice = "what to do about a failure"
    blocking = false            true stops publication
"""

import tomllib
from functools import cache
from pathlib import Path

import msgspec
from msgspec import Struct

from models.fields import PLAN_FIELDS


class Check(Struct, frozen=True, forbid_unknown_fields=True):
    description: str
    advice: str
    blocking: bool = False


class Plot(Struct, frozen=True, forbid_unknown_fields=True):
    title: str
    query: str
    pools_plans: bool = False
    """Its lines sum up all plans by fiscal year, so a year with few plans would mislead and is left out."""


class Table(Struct, frozen=True, forbid_unknown_fields=True):
    description: str
    columns: dict[str, str] = {}
    checks: dict[str, Check] = {}
    plot: Plot | None = None

    def describe(self, column: str) -> str:
        return self.columns.get(column) or _common_columns().get(column, "")


class _Topic(Struct, forbid_unknown_fields=True):
    columns: dict[str, str] = {}
    tables: dict[str, Table] = {}


@cache
def _topics() -> list[_Topic]:
    paths = sorted(Path(__file__).parent.glob("*.toml"))
    return [msgspec.convert(tomllib.loads(path.read_text(encoding="utf-8")), _Topic) for path in paths]


@cache
def _common_columns() -> dict[str, str]:
    units = {"dollars": ", in dollars", "rate": ", as a fraction", "years": ", in years"}
    fields = {
        name: field.meaning + (f": {', '.join(field.words)}" if field.words else units.get(field.unit, "")) + "."
        for name, field in PLAN_FIELDS.items()
    }
    return fields | {name: text for topic in _topics() for name, text in topic.columns.items()}


@cache
def tables() -> dict[str, Table]:
    """The entry of every table, view and macro, by name."""
    return {name: table for topic in _topics() for name, table in topic.tables.items()}
