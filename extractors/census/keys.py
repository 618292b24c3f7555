"""Checking a TOML document against a msgspec struct. msgspec stops at one fault, and cannot name a table's key."""

import re
from collections.abc import Iterator
from datetime import date
from difflib import get_close_matches
from typing import Any

from msgspec import inspect

_PERCENT = re.compile(r"\s*(\d+\.?\d*|\.\d+)\s*%\s*")
_PLAIN = {
    inspect.BoolType: (bool, "true or false"),
    inspect.StrType: (str, "text in quotes"),
    inspect.DateType: (date, "a date such as 2024-06-30, without quotes"),
    inspect.ListType: (list, "a list in [brackets]"),
    inspect.StructType: (dict, "a table of keys"),
}


def with_percents(value: Any) -> Any:
    """The document with text such as "2.5%" turned into a fraction."""
    if isinstance(value, dict):
        return {key: with_percents(item) for key, item in value.items()}
    if isinstance(value, list):
        return [with_percents(item) for item in value]
    percent = _PERCENT.fullmatch(value) if isinstance(value, str) else None
    return float(percent[1]) / 100 if percent else value


def faulty_keys(document: dict[str, Any], struct: type) -> Iterator[str]:
    """A line for each fault: the key, then the cause."""
    return _faults(document, inspect.type_info(struct), "")


def _faults(value: Any, kind: inspect.Type, key: str) -> Iterator[str]:
    if isinstance(kind, inspect.UnionType):
        tables = [option for option in kind.types if isinstance(option, inspect.DictType)]
        kind = tables[0] if tables and isinstance(value, dict) else kind.types[0]
    expected, words = _PLAIN.get(type(kind), (None, ""))
    if expected and type(value) is not expected:
        yield f"{key}: {value!r} should be {words}"
    elif isinstance(kind, inspect.StructType):
        yield from _section_faults(value, kind, f"{key}." if key else "")
    elif isinstance(kind, inspect.DictType):
        yield from _schedule_faults(value, kind, key)
    elif isinstance(kind, inspect.ListType):
        if len(value) < (kind.min_length or 0):
            yield f"{key}: the list is empty"
        for place, item in enumerate(value, 1):
            yield from _faults(item, kind.item_type, f"{key}[{place}]")
    elif isinstance(kind, inspect.LiteralType) and value not in kind.values:
        yield f"{key}: {value!r} should be one of {', '.join(map(str, kind.values))}"
    elif isinstance(kind, inspect.IntType | inspect.FloatType):
        yield from _number_faults(value, kind, key)


def _section_faults(section: dict[str, Any], kind: inspect.StructType, prefix: str) -> Iterator[str]:
    fields = {field.name: field for field in kind.fields}
    for name, value in section.items():
        if name in fields:
            yield from _faults(value, fields[name].type, prefix + name)
        else:
            near = get_close_matches(name, fields, n=1)
            yield f"{prefix}{name}: no such key; " + (
                f"is it {near[0]}?" if near else f"the keys are {', '.join(fields)}"
            )
    yield from (f"{prefix}{name}: missing" for name, field in fields.items() if field.required and name not in section)


def _schedule_faults(schedule: dict[str, Any], kind: inspect.DictType, key: str) -> Iterator[str]:
    if not schedule:
        yield f"{key}: the schedule is empty"
    for step, value in schedule.items():
        if re.fullmatch(r"0|[1-9][0-9]{0,5}", step):
            yield from _faults(int(step), kind.key_type, f"{key}.{step}")
            yield from _faults(value, kind.value_type, f"{key}.{step}")
        else:
            yield f"{key}.{step}: a step's key should be the whole number of years from which its value holds"


def _number_faults(value: Any, kind: inspect.IntType | inspect.FloatType, key: str) -> Iterator[str]:
    whole = isinstance(kind, inspect.IntType)
    if type(value) not in ((int,) if whole else (int, float)):
        yield f"{key}: {value!r} should be a {'whole ' if whole else ''}number"
    elif kind.ge is not None and kind.le is not None and not kind.ge <= value <= kind.le:
        hint = (
            f'; for {value:g}%, write {value / 100:g} or "{value:g}%"'
            if kind.le <= 2 and 0 < value / 100 <= kind.le
            else ""
        )
        yield f"{key}: {value:g} is outside {kind.ge:g} to {kind.le:g}{hint}"
