"""One row of a typed-plans file to a plan and its figures."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from typing import TypeVar

from extractors.records import Plan
from extractors.sources.dates import read_month
from extractors.sources.errors import BadRow
from extractors.sources.numbers import is_blank, read_number
from extractors.sources.tables import Row, Table
from extractors.sources.text import key, quoted, tidy
from extractors.sources.typed.cells import Style, read_as_of, read_value
from extractors.sources.typed.columns import Column
from extractors.states import state_code
from models.fields import FIELDS

Value = TypeVar("Value")
_LONGEST_NAME = 300


@dataclass
class Entry:
    """`as_of` is None only in a row that has no figures and speaks of the plan itself."""

    place: str
    row: int
    plan: Plan
    as_of: date | None
    values: dict[str, float | str]
    snippets: dict[str, str]

    @property
    def numbers(self) -> dict[str, float]:
        return {name: value for name, value in self.values.items() if not isinstance(value, str)}


def read_entry(table: Table, row: Row, columns: dict[str, Column], style: Style) -> Entry | None:
    """None for a row that says nothing, such as one left unfilled."""
    cells = {name: row.cells[column.position] for name, column in columns.items()}
    faults: list[str] = []

    def attempt(name: str, read: Callable[[str], Value]) -> Value | None:
        try:
            return None if is_blank(cells.get(name, "")) else read(cells[name])
        except BadRow as error:
            faults.append(f"{name}: {error}")
            return None

    def figure(column: Column) -> float | str | None:
        return attempt(column.name, lambda cell: read_value(cell, column, style))

    values = {name: value for name in FIELDS if name in columns and (value := figure(columns[name])) is not None}
    same_as, plan_id = attempt("same_as", _identifier), attempt("plan_id", _identifier)
    year_end_month = attempt("year_end_month", read_month)
    if not (values or faults or same_as or year_end_month):
        return None
    name = attempt("plan_name", _name) or plan_id
    state, ppd_id = attempt("state", _state), attempt("ppd_id", _ppd_id)
    as_of = attempt("as_of", lambda cell: read_as_of(cell, style)) if values else None
    if values and is_blank(cells["as_of"]):
        faults.append("as_of is empty")
    if faults or not name:
        raise BadRow("; ".join(faults) or "plan_name is empty")
    plan = Plan(name, state, ppd_id, year_end_month=year_end_month, plan_id=plan_id, same_as=same_as)
    sheet = f"{table.sheet}: " if table.sheet else ""
    snippets = {name: f"{sheet}{table.header[columns[name].position]} = {tidy(cells[name])}" for name in values}
    return Entry(table.place(row.number), row.number, plan, as_of, values, snippets)


def _name(cell: str) -> str:
    name = tidy(cell)
    if key(name) in ("total", "totals", "grandtotal", "subtotal", "sum"):
        raise BadRow(f"{quoted(cell)} is taken for a sum of other rows, not a plan")
    if len(name) > _LONGEST_NAME or not key(name) or not name.isprintable():
        raise BadRow(f"{quoted(cell)} is not a plan's name")
    return name


def _identifier(cell: str) -> str:
    return "none" if key(cell) == "none" else tidy(cell)


def _state(cell: str) -> str:
    if code := state_code(cell):
        return code
    raise BadRow(f"{quoted(cell)} is not a US state's name or postal code")


def _ppd_id(cell: str) -> int:
    number = read_number(cell, ".")
    if number is None or number.unit or not number.value.is_integer() or not 0 < number.value < 1e6:
        raise BadRow(f"{quoted(cell)} is not a plan's number in the Public Plans Database")
    return int(number.value)
