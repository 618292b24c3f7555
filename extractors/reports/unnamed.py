"""Finds the plans whose names do not look like plans' names, by the liabilities that cannot all be one plan's."""

from itertools import combinations

from extractors.reports.candidates import Candidate
from extractors.reports.cover import Cover
from extractors.reports.names import Key
from extractors.reports.roster import anchors_of, find_members

_MOST_WORDS = 6
_LEAST_RATIO_IN_ONE_TABLE = 1.7
"""Columns of one table that are closer in size may be one plan at several rates."""


def overlooked_names(candidates: list[Candidate], remarks: list[Candidate], cover: Cover) -> set[str]:
    """The titles and headings that tell apart two total pension liabilities of one year, now given to one plan."""
    members = find_members(candidates, remarks, cover)
    claimed = {anchor for member in members for anchor in member.anchors}
    unclaimed = [anchor for anchor in anchors_of(candidates) if anchor not in claimed] if members else []
    names: set[str] = set()
    for anchors in (*(member.anchors for member in members), unclaimed):
        sure = [a for a in anchors if a.field == "tpl" and a.is_proven and not a.doubts and a.table]
        for first, second in combinations(_distinct(sure), 2):
            if _conflict(first, second) and (cover.is_government or not _have_a_total(first, second, sure)):
                pair = _telling_text(first, second, cover), _telling_text(second, first, cover)
                names.update(text for text in pair if text and (cover.is_government or all(pair)))
    return names


def _distinct(anchors: list[Candidate]) -> list[Candidate]:
    return list({(anchor.value, anchor.when, anchor.labels[0], anchor.titles): anchor for anchor in anchors}.values())


def _conflict(first: Candidate, second: Candidate) -> bool:
    ratio = max(first.number, second.number) / min(first.number, second.number)
    if first.when != second.when or first.dating != second.dating or abs(ratio / 1000 - 1) < 0.01:
        return False
    return ratio > (_LEAST_RATIO_IN_ONE_TABLE if first.table == second.table else 1.2)


def _have_a_total(first: Candidate, second: Candidate, anchors: list[Candidate]) -> bool:
    """A plan's own report may show its classes of member beside their total."""
    pair = (first, second)
    return any(a.is_total and a.number >= 0.999 * max(c.number for c in pair) for a in anchors)


def _telling_text(anchor: Candidate, other: Candidate, cover: Cover) -> str:
    theirs: set[Key] = {cover.namer.plain_key(text) for text in (*other.labels, *other.titles)}
    for text in (anchor.labels[0], *anchor.titles):
        key = cover.namer.plain_key(text)
        if key and key not in theirs and len(text.split()) <= _MOST_WORDS and "%" not in text:
            return "" if anchor.is_total and text.lower().startswith("total") else text
    return ""
