"""Printed numbers, and the statements of scale that multiply them."""

import re
from functools import lru_cache
from typing import NamedTuple

MULTIPLES = {"thousand": 1e3, "million": 1e6, "billion": 1e9}

_NUMBER = re.compile(
    r"(?P<sign>\$? ?[(-])? ?\$? ?(?P<digits>\d{1,3}(?:,\d{3})+|\d+)?(?:\.(?P<decimals>\d+))?"
    r"(?P<percent>\)? ?%)?(?P<close>\))?(?: (?P<multiple>thousand|million|billion|years?|yrs\.?))?"
    r"(?: ?(?:[*#†‡^@+&]+|\([a-z1-9]\)))?",
    re.IGNORECASE,
)
_SCALE = re.compile(
    r"(?:\bin|\$|\(|dollars|amounts|nearest)[ $]*(?:the )?(?P<word>thousand|million|billion)s?\b(?! of (?!dollars))"
    r"|(?P<zeros>(?:\$ ?|\(|in )'?000'?s?\b(?!,)|\b000'?s\b|\b000 omitted|\bthousands of dollars|\$ ?1,000'?s)",
    re.IGNORECASE,
)


class Number(NamedTuple):
    """`step` is the value of the last printed digit; `has_multiple` marks "3.2 million", which no scale multiplies."""

    value: float
    step: float
    is_percent: bool = False
    has_multiple: bool = False


@lru_cache(maxsize=16384)
def parse_number(text: str) -> Number | None:
    """The number that a whole cell prints, in accountants' style. A percentage keeps its printed size."""
    match = _NUMBER.fullmatch(text)
    if match is None or not (match["digits"] or match["decimals"]) or len(text) > 30:
        return None
    sign, decimals = match["sign"] or "", match["decimals"] or ""
    if ")" in (match["close"] or "") + (match["percent"] or "") and "(" not in sign:
        return None
    multiple = MULTIPLES.get((match["multiple"] or "").lower(), 1.0)
    value = float(f"{(match['digits'] or '0').replace(',', '')}.{decimals}0") * multiple
    return Number(-value if sign else value, multiple / 10 ** len(decimals), bool(match["percent"]), multiple > 1)


@lru_cache(maxsize=4096)
def find_scale(text: str) -> float | None:
    """The multiplier that a heading such as "(dollars in thousands)" states."""
    lowered = text.lower()
    match = _SCALE.search(text) if "000" in text or "illion" in lowered or "thousand" in lowered else None
    if match is None:
        return None
    return MULTIPLES[match["word"].lower()] if match["word"] else 1e3
