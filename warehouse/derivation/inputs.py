"""Rows of `plan_year_inputs`, and the figures that lost to them, as a reader sees them."""

from models.fields import FIELDS
from warehouse.derivation import figures
from warehouse.derivation.records import Input, Row
from warehouse.derivation.wording import ASSUMPTIONS, LABELS, field_label, in_words

_POSITIONS = {field: position for position, field in enumerate(LABELS)}
_SOURCES = {"ppd": "Public Plans Database: ", "typed": "Typed: "}


def describe_inputs(year: Row, rows: list[Row]) -> list[Input]:
    inputs = [_input(year, row) for row in rows]
    if "retired_share" in year["assumed"]:
        share, rule = figures.percent(year["retired_share"]), ASSUMPTIONS["retired_share"]
        inputs.append(Input("retired_share", field_label("retired_share"), share, "assumed", remark=rule))
    return _in_order(inputs)


def describe_unused(year: Row, rows: list[Row]) -> list[Input]:
    return _in_order([_input(year, row) for row in rows if row["field"] in LABELS])


def _in_order(inputs: list[Input]) -> list[Input]:
    return sorted(inputs, key=lambda item: (_POSITIONS.get(item.field, len(_POSITIONS)), item.field))


def _input(year: Row, row: Row) -> Input:
    return Input(
        field=row["field"],
        label=field_label(row["field"]),
        shown=_shown(row),
        origin=row["origin"],
        place=_place(row),
        snippet=row["snippet"] or "",
        remark=_remark(year, row),
        sha256=row["sha256"] if row["page"] else None,
        page=row["page"],
        box=tuple(row["box"]) if row["box"] else None,
    )


def _shown(row: Row) -> str:
    value = row["value"]
    if value is None:
        return in_words(row["value_text"] or figures.MISSING)
    match FIELDS[row["field"]].unit:
        case "dollars":
            return figures.dollars(value)
        case "rate":
            return figures.rate(value)
        case "share":
            return figures.percent(value, 1)
        case "count":
            return f"{value:,.0f}"
    return f"{round(value, 2):g} years"


def _place(row: Row) -> str:
    if not row["document"]:
        return ""
    within = f", page {row['page']}" if row["page"] else f", row {row['row_number']}" if row["row_number"] else ""
    return _SOURCES.get(row["source"], "") + row["document"] + within


def _remark(year: Row, row: Row) -> str:
    if row["origin"] == "assumed":
        return ASSUMPTIONS.get(row["field"], "The plan does not give it.")
    if row["origin"] == "implied":
        is_prescribed = row["field"] == "cost_method"
        return "GASB 67 prescribes it." if is_prescribed else "It follows from the plan's other figures."
    if row["as_of"] is None:
        return "From another year of the same plan."
    dated = "" if row["as_of"] == year["as_of"] else f"As of {figures.day(row['as_of'])}."
    note = row["note"] or ""
    return f"{dated} {note[:1].upper()}{note[1:]}".strip()
