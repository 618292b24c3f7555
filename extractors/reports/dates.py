"""Dates as reports print them: whole, or a bare year whose month and day stand elsewhere."""

import re
from calendar import monthrange
from datetime import date, timedelta
from functools import lru_cache
from typing import NamedTuple

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_MONTH = (
    r"(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?"
    r"|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)"
)
_YEAR = r"(?:19[5-9]\d|20\d\d|21[0-2]\d)"
DATE = rf"(?:{_MONTH}\.? ?\d\d?(?:st|th)? ?,? ?{_YEAR}|\d\d?/\d\d?/(?:{_YEAR}|\d\d))"
"""A whole date, for use inside other patterns."""

_ANY_DATE = re.compile(
    rf"\b(?P<name>{_MONTH})\.? ?(?P<day>\d\d?)(?:st|th)? ?,? ?(?P<year>{_YEAR})"
    rf"|(?<![\d/.-])(?P<month2>\d\d?)[/-](?P<day2>\d\d?)[/-] ?(?P<year2>{_YEAR}|\d\d)(?!\d\d)"
    rf"|\b(?P<day3>\d\d?)[- ](?P<name3>{_MONTH})[- ](?P<year3>{_YEAR}|\d\d)\b"
    rf"|\b(?P<first>{_YEAR}) ?[-/] ?(?P<last>{_YEAR}|\d\d)\b"
    rf"|\bfye? ?'?(?P<fiscal>{_YEAR}|\d\d)\b"
    rf"|(?<![\w$,.-])(?<!rp )(?P<bare>{_YEAR})(?![\d%]|[,.]\d)",
    re.IGNORECASE,
)
_MONTH_DAY = re.compile(rf"\b(?P<name>{_MONTH})\.? ?(?P<day>3[01]|0?1)(?!\d)|\b(\d\d?)/(3[01]|0?1)\b", re.IGNORECASE)
_TWO_DIGITS = re.compile(r"\d\d")


class When(NamedTuple):
    """A printed date. `month` and `day` are 0 where only the year is printed."""

    year: int
    month: int = 0
    day: int = 0

    def on(self, month: int, day: int) -> date:
        """The date, taking the given month and day if it has none of its own."""
        month, day = (self.month, self.day) if self.month else (month, day)
        return date(self.year, month, min(day, monthrange(self.year, month)[1]))


@lru_cache(maxsize=4096)
def find_dates(text: str) -> tuple[When, ...]:
    if not _TWO_DIGITS.search(text):
        return ()
    return tuple(when for match in _ANY_DATE.finditer(text) if (when := _when(match)))


def whole_dates(text: str) -> list[When]:
    """The dates that could close a plan's year: the first or last day of a month."""
    return [when for when in find_dates(text) if when.month and (when.day == 1 or when.day >= 28)]


def without_dates(text: str) -> str:
    return _MONTH_DAY.sub(" ", _ANY_DATE.sub(" ", text))


def find_month_day(text: str) -> tuple[int, int] | None:
    """The month and day in a heading such as "Year ended June 30"."""
    match = _MONTH_DAY.search(text)
    if match is None:
        return None
    month, day = (_month(match["name"]), int(match["day"])) if match["name"] else (int(match[3]), int(match[4]))
    return (month, day) if _checked(2001, month, day) else None


def closing_day(day: date) -> date:
    """The first of a month and the day before are one date."""
    return day - timedelta(days=1) if day.day == 1 else day


def months_between(earlier: date, later: date) -> int:
    return round((later - earlier).days / 30.4375)


def add_months(day: date, months: int) -> date:
    """The month's end that lies so many months from a month's end."""
    closing = closing_day(day)
    year, month = divmod(closing.year * 12 + closing.month + months, 12)
    return date(year, month + 1, 1) - timedelta(days=1)


def _when(match: re.Match[str]) -> When | None:
    if match["name"]:
        return _checked(int(match["year"]), _month(match["name"]), int(match["day"]))
    if match["month2"]:
        return _checked(_year(match["year2"]), int(match["month2"]), int(match["day2"]))
    if match["name3"]:
        return _checked(_year(match["year3"]), _month(match["name3"]), int(match["day3"]))
    if match["first"]:
        last = _year(match["last"])
        return When(last) if last == int(match["first"]) + 1 else None
    return When(_year(match["fiscal"] or match["bare"]))


def _checked(year: int, month: int, day: int) -> When | None:
    try:
        date(year, month, day)
    except ValueError:
        return None
    return When(year, month, day)


def _month(name: str) -> int:
    return _MONTHS.index(name[:3].casefold()) + 1


def _year(digits: str) -> int:
    year = int(digits)
    return year if year > 99 else year + (2000 if year < 65 else 1900)
