"""One typed cell to the value of its field."""

import re
from dataclasses import dataclass
from datetime import date
from typing import Self

from extractors.sources.dates import Order, date_order, read_date
from extractors.sources.errors import BadRow
from extractors.sources.numbers import Mark, Number, decimal_mark, from_percent, is_blank, read_number
from extractors.sources.tables import Table
from extractors.sources.text import key, quoted
from extractors.sources.typed.columns import Column
from models.fields import FIELDS, Field

_WORDS = {
    "entry_age_normal": ("ean", "entry age", "individual entry age", "individual entry age normal"),
    "projected_unit_credit": ("puc",),
    "unit_credit": ("uc", "tuc", "traditional unit credit"),
    "aggregate": ("agg",),
    "frozen_entry_age": ("fil", "frozen initial liability", "frozen"),
    "none": ("no", "ad hoc"),
    "cpi_capped": ("capped", "capped cpi"),
}


@dataclass(frozen=True)
class Style:
    """How one table writes its numbers and dates."""

    mark: Mark
    order: Order

    @classmethod
    def of(cls, table: Table, columns: dict[str, Column]) -> Self:
        numbers = [column.position for name, column in columns.items() if name in FIELDS and FIELDS[name].is_number]
        dates = [columns[name].position for name in ("as_of", "curve_date") if name in columns]
        return cls(decimal_mark(table.cells(numbers), table.delimiter), date_order(table.cells(dates)))


def read_as_of(cell: str, style: Style) -> date:
    """Plans are valued at the turn of a month, so 7/1/2020 is July 1; 1/7/2020 stays in doubt."""
    if style.order == "unknown" and (day := read_date(cell, "month first")).day == 1:
        return day
    return read_date(cell, style.order)


def read_value(cell: str, column: Column, style: Style) -> float | str | None:
    field = FIELDS[column.name]
    if field.is_number:
        number = read_number(cell, style.mark)
        return None if number is None else _in_range(_in_unit(number, cell, column), cell, column.name)
    if is_blank(cell):
        return None
    return read_date(cell, style.order).isoformat() if field.unit == "date" else _read_word(cell, field)


def _read_word(cell: str, field: Field) -> str:
    given = re.sub("(actuarial)?(cost)?(method)?$", "", key(cell))
    for word in field.words:
        if given in map(key, (word, *_WORDS.get(word, ()))):
            return word
    raise BadRow(f"{quoted(cell)} is not one of {', '.join(field.words)}")


def _in_unit(number: Number, cell: str, column: Column) -> float:
    unit = FIELDS[column.name].unit
    if (number.unit == "%" and unit not in ("rate", "share")) or (number.unit == "$" and unit != "dollars"):
        raise BadRow(f"{quoted(cell)} has the wrong unit for this column; the row's cells may have slipped")
    if number.unit == "%" or column.scale == 0.01:
        if number.unit != "%" and 0 < number.value < 0.1 and unit == "rate":
            raise BadRow(f"{quoted(cell)} looks like a fraction, but the heading says percent")
        return from_percent(number.value)
    if unit != "dollars":
        return number.value
    dollars = number.value * (1 if number.scaled else column.scale or 1)
    if 0 < abs(dollars) < 1:
        raise BadRow(f"{quoted(cell)} is less than a dollar; the row's cells may have slipped")
    # Statements print money paid out as a negative amount.
    return float(round(abs(dollars) if column.name == "benefit_payments" else dollars))


def _in_range(value: float, cell: str, name: str) -> float:
    field = FIELDS[name]
    if field.unit == "count" and not value.is_integer():
        raise BadRow(f"{quoted(cell)} is not a whole number")
    if value == 0 and name in ("aal", "tpl"):
        raise BadRow("a liability cannot be 0; leave the cell empty where it is not known")
    if field.low <= value <= field.high:
        return value
    if field.unit in ("rate", "share") and "%" not in cell and field.low <= value / 100 <= field.high:
        raise BadRow(f"{quoted(cell)} would be {value * 100:g}%; write {value:g}% or {value / 100:g}")
    limits = (
        f"{field.low:.1%} to {field.high:.1%}" if field.unit == "rate" else f"{field.low:,.15g} to {field.high:,.15g}"
    )
    raise BadRow(f"{quoted(cell)} is outside the possible range, {limits}")
