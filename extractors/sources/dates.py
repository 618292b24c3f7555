"""Dates as people and spreadsheets write them."""

import re
from collections.abc import Iterable
from datetime import date, timedelta
from functools import lru_cache
from typing import Literal

from extractors.sources.errors import BadRow
from extractors.sources.text import quoted, tidy

Order = Literal["month first", "day first", "unknown", "mixed"]

_MONTHS = "january february march april may june july august september october november december"
_MONTH_NUMBERS = {name[:length]: n for n, name in enumerate(_MONTHS.split(), 1) for length in (3, 4, 9)}
_TIME = re.compile(r"[t ]+\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)? ?(?:[ap]m)? ?(?:z|utc|gmt|[-+]\d\d:?\d\d)?$")
_WEEKDAY = re.compile(r"^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? ")
_YEAR_FIRST = re.compile(r"(\d{4})([-/. ]?)(\d{1,2})\2(\d{1,2})")
_YEAR_LAST = re.compile(r"(\d{1,2})([-/. ])(\d{1,2})\2(\d{4}|\d\d)")
_DAY_AND_MONTH = re.compile(r"^[^\d\n]*(\d{1,2})([-/. ])(\d{1,2})\2\d\d", re.M)
_NAMED = (
    re.compile(r"(?P<month>[a-z]+)[-/. ]*(?P<day>\d{1,2})(?:st|nd|rd|th)?[-/., ]+(?P<year>\d{4}|\d\d)"),
    re.compile(r"(?P<day>\d{1,2})(?:st|nd|rd|th)?[-/. ]*(?:of )?(?P<month>[a-z]+)[-/., ]*(?P<year>\d{4}|\d\d)"),
    re.compile(r"(?P<year>\d{4})[-/. ]*(?P<month>[a-z]+)[-/. ]*(?P<day>\d{1,2})"),
)
_SERIAL = re.compile(r"[1-7]\d{4}(?:[.,]0+)?")
_SERIAL_ZERO = date(1899, 12, 30)


def date_order(cells: Iterable[str]) -> Order:
    """Whether the dates that can be read only one way, such as 6/30/2020, put the month or the day first."""
    pairs = {(int(first), int(second)) for first, _, second in set(_DAY_AND_MONTH.findall("\n".join(cells)))}
    day_first = any(first > 12 >= second for first, second in pairs)
    month_first = any(second > 12 >= first for first, second in pairs)
    if day_first and month_first:
        return "mixed"
    return "day first" if day_first else "month first" if month_first else "unknown"


@lru_cache(maxsize=1024)
def read_date(cell: str, order: Order) -> date:
    """A two-digit year is taken to lie between 1969 and 2068."""
    text = _bare(cell)
    if _SERIAL.fullmatch(text):
        return _SERIAL_ZERO + timedelta(days=int(text[:5]))
    year, month, day = _year_month_day(text, order, cell)
    if len(year) == 2:
        year = ("19" if year >= "69" else "20") + year
    try:
        found = date(int(year), month, day)
    except ValueError:
        raise BadRow(f"{quoted(cell)} is not a day of the calendar") from None
    if not 1850 <= found.year <= 2100:
        raise BadRow(f"{quoted(cell)} has an impossible year")
    return found


def read_month(cell: str) -> int:
    text = tidy(cell).casefold().removesuffix(".0").rstrip(".")
    if text.isdecimal() and len(text) <= 2 and 1 <= int(text) <= 12:
        return int(text)
    if text in _MONTH_NUMBERS:
        return _MONTH_NUMBERS[text]
    raise BadRow(f"{quoted(cell)} is not a month's name or number")


def has_short_year(cell: str) -> bool:
    return not re.search(r"\d{4}", cell)


def _bare(cell: str) -> str:
    text = tidy(cell).casefold().lstrip("'")
    return text if len(text) <= 10 else _WEEKDAY.sub("", _TIME.sub("", text))


def _year_month_day(text: str, order: Order, cell: str) -> tuple[str, int, int]:
    if (parts := _YEAR_FIRST.fullmatch(text)) and len(text) >= 8:
        return parts[1], int(parts[3]), int(parts[4])
    if parts := _YEAR_LAST.fullmatch(text):
        first, second = int(parts[1]), int(parts[3])
        if first != second and max(first, second) <= 12 and order in ("unknown", "mixed"):
            raise BadRow(f"{quoted(cell)} may have the month or the day first; write it as YYYY-MM-DD")
        day_first = first > 12 or (second <= 12 and order == "day first")
        return (parts[4], second, first) if day_first else (parts[4], first, second)
    for pattern in _NAMED:
        if (parts := pattern.fullmatch(text)) and parts["month"] in _MONTH_NUMBERS:
            return parts["year"], _MONTH_NUMBERS[parts["month"]], int(parts["day"])
    raise BadRow(f"{quoted(cell)} is not a date with a day, a month and a year; write it as YYYY-MM-DD")
