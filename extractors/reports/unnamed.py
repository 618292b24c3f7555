"""Finds the plans whose names do not look like plans' names, by the liabilities that cannot all be one plan's."""

import re
from collections.abc import Callable
from itertools import combinations

from extractors.reports.candidates import Candidate
from extractors.reports.cover import Cover
from extractors.reports.gather import Gathered
from extractors.reports.names import Key
from extractors.reports.ownership import rolled_forward
from extractors.reports.roster import Member, anchors_of, find_members

_MOST_WORDS = 6
_LEAST_RATIO_IN_ONE_TABLE = 1.7
"""Columns of one table that are closer in size may be one plan at several rates."""


def with_all_plans_named(gather: Callable[[], Gathered], cover: Cover) -> Gathered:
    """Reads the pages a second time if names were overlooked, and keeps that reading if it finds more plans."""
    first = gather()
    members = find_members(first.candidates, first.remarks, cover)
    if names := _overlooked_names(first.candidates, members, cover):
        cover.namer.teach(names)
        second = gather()
        if len(find_members(second.candidates, second.remarks, cover)) > len(members):
            return second
        cover.namer.teach(set())
    return first


def _overlooked_names(candidates: list[Candidate], members: list[Member], cover: Cover) -> set[str]:
    """The titles and headings that tell apart two liabilities of one year, now given to one plan."""
    names: set[str] = set()
    for member in members:
        sure = _sure([a for a in member.anchors if a.field == "tpl" or _is_for_pensions(a, cover)])
        for first, second in combinations(sure, 2):
            if _conflict(first, second) and (cover.is_government or not _have_a_total(first, second, sure)):
                pair = _telling_text(first, second, cover), _telling_text(second, first, cover)
                names.update(text for text in pair if text and (cover.is_government or all(pair)))
    claimed = [anchor for member in members for anchor in member.anchors]
    rolled = rolled_forward(candidates)
    for anchor in _sure([a for a in anchors_of(candidates) if a.table in rolled and a not in claimed]):
        if not anchor.is_total and not any(map(anchor.agrees_with, claimed)):
            names.update(_telling_text(anchor, other, cover) for other in claimed[:1])
    return names - {""}


def _sure(anchors: list[Candidate]) -> list[Candidate]:
    sure = (a for a in anchors if a.is_proven and not a.doubts and a.table)
    return list({(anchor.value, anchor.when, anchor.labels[0], anchor.titles): anchor for anchor in sure}.values())


def _is_for_pensions(anchor: Candidate, cover: Cover) -> bool:
    """An accrued liability may as well be for retiree health, or for one class of member."""
    if not cover.is_government:
        return any((name := cover.namer.name(title)) and name.is_formal and name.key for title in anchor.titles)
    titles = " ".join(anchor.titles).lower()
    return "pension" in titles and not re.search("retiree|post", titles)


def _conflict(first: Candidate, second: Candidate) -> bool:
    ratio = max(first.number, second.number) / min(first.number, second.number)
    if (
        (first.field, first.when) != (second.field, second.when)
        or first.dating != second.dating
        or abs(ratio / 1000 - 1) < 0.01
    ):
        return False
    return ratio > (_LEAST_RATIO_IN_ONE_TABLE if first.table == second.table else 1.2)


def _have_a_total(first: Candidate, second: Candidate, anchors: list[Candidate]) -> bool:
    """A plan's own report may show its classes of member beside their total."""
    pair = (first, second)
    return any(a.is_total and a.number >= 0.999 * max(c.number for c in pair) for a in anchors)


def _telling_text(anchor: Candidate, other: Candidate, cover: Cover) -> str:
    theirs: set[Key] = {cover.namer.plain_key(text) for text in (*other.labels, *other.titles)}
    for text in (anchor.labels[0], anchor.labels[-1], *anchor.titles):
        key = cover.namer.plain_key(text)
        if key and key not in theirs and len(text.split()) <= _MOST_WORDS and "%" not in text:
            return "" if anchor.is_total and text.lower().startswith("total") else text
    return ""
