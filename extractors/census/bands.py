"""Bands of age or service, such as 25-29, under 25 or 30+."""

import re

from extractors.sources.text import tidy

_OPEN_WIDTH = 5
_CLOSED = re.compile(r"(\d{1,3}) ?(?:[-–—−]|to) ?(\d{1,3})")
_UNDER = re.compile(r"(?:under|less than|below|<) ?(\d{1,3})")
_OVER = re.compile(r"(\d{1,3}) ?(?:\+|plus|(?:and|&|or) ?(?:over|up|above|more|older))|(?:over|>=?|≥) ?(\d{1,3})")


def read_band(cell: str) -> tuple[int, int] | None:
    """The first and last whole years of a band. An open one is five years wide, and 5-10 ends where 10-15 begins."""
    text = re.sub(r" ?(?:years?|yrs?)\b", "", tidy(cell).casefold().lstrip("'"))
    if found := _CLOSED.fullmatch(text):
        first, last = int(found[1]), int(found[2])
        return (first, last - (last > first and (last - first) % 5 == 0)) if first <= last else None
    if found := _UNDER.fullmatch(text):
        return max(int(found[1]) - _OPEN_WIDTH, 0), int(found[1]) - 1
    if found := _OVER.fullmatch(text):
        first = int(found[1] or found[2])
        return first, first + _OPEN_WIDTH - 1
    return None
