"""Numbers as people write them: $1,234, (500), 7.5%, 1.234,5, 1.2 billion."""

import math
import re
from collections.abc import Iterable
from typing import Literal, NamedTuple

from extractors.sources.errors import BadRow
from extractors.sources.text import quoted, tidy

Mark = Literal[".", ",", "either", "unknown"]
"""What a lone separator before three digits is taken for: "either" where no figure can run into thousands."""

BLANKS = frozenset(
    {"", ".", "-", "--", "–", "—", "na", "n/a", "n.a.", "#n/a", "nan", "null", "\\n", "absent", "unknown"}
)
SCALES = {"thousand": 1e3, "k": 1e3, "million": 1e6, "mn": 1e6, "billion": 1e9, "bn": 1e9, "trillion": 1e12}

_PLAIN = re.compile(r"-?[0-9]{1,15}(?:\.[0-9]+)?")
_NUMBER = re.compile(
    r"(?P<before>(?:[-+($ ]|us\$|usd)*)(?P<digits>[0-9.,][0-9.,' ]*?)(?P<exponent>e[-+]?[0-9]{1,3})?"
    rf" ?(?:(?P<scale>{'|'.join(SCALES)})s?)?(?P<after>(?:[-)$% ]|usd|percent)*)"
)
_SAME = str.maketrans("−–’％０１２３４５６７８９．", "--'%0123456789.")
_EITHER_WAY = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_WITH_MARK = {
    mark: re.compile(rf"(?:[0-9]*|[1-9][0-9]{{0,2}}([{group}' ])[0-9]{{3}}(?:\1[0-9]{{3}})*)(?:[{mark}][0-9]*)?")
    for mark, group in (".,", ",.")
}


class Stored(str):
    """A number that a workbook or JSON held as a number, so that its point is a decimal point."""


class Number(NamedTuple):
    """`value` is as written, with its sign and any scale word applied: 7.5 for 7.5%."""

    value: float
    unit: Literal["", "%", "$"] = ""
    scaled: bool = False


def is_blank(cell: str) -> bool:
    return not cell or tidy(cell).casefold() in BLANKS


def decimal_mark(cells: Iterable[str], delimiter: str) -> Mark:
    """The mark that these cells show to be the decimal one; failing that, the one that goes with the delimiter."""
    shown = set()
    for cell in {cell for cell in cells if not isinstance(cell, Stored)}:
        if (parts := _parts(cell)) and len(marks := _possible_marks(parts["digits"])) == 1:
            shown.add(marks[0])
    if len(shown) == 1:
        return "," if "," in shown else "."
    return "unknown" if shown or delimiter == ";" else "."


def read_number(cell: str, mark: Mark) -> Number | None:
    """The number in a cell, or None for a blank one."""
    if isinstance(cell, Stored):
        mark = "."
    if mark in (".", "either") and _PLAIN.fullmatch(cell):
        return Number(float(cell))
    if is_blank(cell) or tidy(cell).replace(" ", "") == "$-":
        return None
    parts = _parts(cell)
    if not parts:
        raise BadRow(f"{quoted(cell)} is not a number")
    around = parts["before"] + parts["after"]
    percent, dollars = "%" in around or "percent" in around, "$" in around or "usd" in around
    signs = sum(map(around.count, "+-("))
    value = float(_without_groups(parts["digits"], "either" if percent else mark, cell) + (parts["exponent"] or ""))
    if signs > 1 or around.count("(") != around.count(")") or (percent and dollars) or not math.isfinite(value):
        raise BadRow(f"{quoted(cell)} is not a number")
    value *= SCALES.get(parts["scale"], 1) * (-1 if signs and "+" not in around else 1)
    return Number(value, "%" if percent else "$" if dollars else "", bool(parts["scale"]))


def from_percent(value: float) -> float:
    """Rounded, so that 7.1% is the very same number as 0.071."""
    return round(value / 100, 12)


def _parts(cell: str) -> re.Match[str] | None:
    parts = _NUMBER.fullmatch(tidy(cell).casefold().translate(_SAME).lstrip("'")) if len(cell) < 60 else None
    return parts if parts and parts["digits"].strip(".,' ") else None


def _possible_marks(digits: str) -> list[str]:
    return [mark for mark, pattern in _WITH_MARK.items() if pattern.fullmatch(digits)]


def _without_groups(digits: str, mark: Mark, cell: str) -> str:
    possible = _possible_marks(digits)
    if not possible:
        raise BadRow(f"{quoted(cell)} is not a number: its separators are out of place")
    decimal = possible[0]
    if _EITHER_WAY.fullmatch(digits):
        if mark == "unknown":
            raise BadRow(
                f"{quoted(cell)} may have a decimal mark or a thousands separator; write it without the latter"
            )
        decimal = digits[-4] if mark == "either" else mark
    return "".join("." if sign == decimal else sign for sign in digits if sign == decimal or sign.isdigit())
