"""Liabilities and assets whose labels say too little, known by the shortfall that is printed with them."""

import re
from collections.abc import Iterator
from itertools import permutations

from extractors.reports.candidates import Candidate
from extractors.reports.dates import find_dates
from extractors.reports.groups import Entry

_NET = re.compile(r"(?i)\bnet pension (?:\(?liabilit|\(?asset)|\bnpl\b")
_UNFUNDED = re.compile(r"(?i)unfunded|\bua?al\b")
_NOT_A_BALANCE = re.compile(
    r"(?i)beginning|\bboy\b|prior|previous|last |change|increase|decrease|expected|percent|%|share|amortiz|interest"
    r"|future|projected(?! unit)|payment|gain|loss"
)
_OWED = re.compile(r"(?i)liabilit|obligation|\b(?:aa?l|tpl)\b")
_HELD = re.compile(r"(?i)asset|position|\b(?:value|fnp|ava|mva)\b")
_AT_MARKET = re.compile(r"(?i)market|fair|\bmva\b")
_LEAST_STEPS = 3000
_FUNDED_RATIOS = (0.05, 2.0)


def balances(entries: list[Entry], labelled: list[Candidate]) -> Iterator[Candidate]:
    """Only what `labelled` lacks is given."""
    if len(entries) < 3 or not entries[0].figure.site.has_a_shortfall:
        return
    if not entries[0].by_row and not _is_a_balance(entries[0]):
        return
    closing = [entry for entry in entries if not _NOT_A_BALANCE.search(entry.texts[0])]
    shortfalls = [entry for entry in closing if _NET.search(entry.texts[0]) or _UNFUNDED.search(entry.texts[0])]
    others = [entry for entry in closing if entry not in shortfalls and entry.value] if shortfalls else []
    for shortfall in shortfalls:
        pairs = [pair for pair in permutations(others, 2) if _leave(*pair, shortfall)]
        if len({(owed.value, held.value) for owed, held in pairs}) != 1:
            continue
        is_gasb = bool(_NET.search(shortfall.texts[0]))
        owed, held = pairs[-1]
        fields = ("tpl", "mva") if is_gasb else ("aal", "mva" if _AT_MARKET.search(_said(held)) else "ava")
        for field, entry in zip(fields, (owed, held), strict=True):
            found = entry.figure.candidate(field, 0.45 if is_gasb else 0.35, entry.by_row)
            found.value = abs(found.number)
            found.prove("the liability less the assets is the shortfall printed with them")
            if not any(other.box == found.box for other in labelled):
                yield found


def _is_a_balance(entry: Entry) -> bool:
    """The changes of a year add up across their row just as its balances do."""
    label = entry.across[0]
    return not _NOT_A_BALANCE.search(label) and bool(find_dates(label) or entry.figure.site.namer.name(label))


def _said(entry: Entry) -> str:
    """A bare total, under no section, is that of its table's title."""
    titles = entry.figure.site.titles[:1] if entry.by_row and entry.is_total else ()
    return " ".join((*entry.texts, *titles)[:2])


def _leave(owed: Entry, held: Entry, shortfall: Entry) -> bool:
    step, gap = owed.figure.number.step, owed.value - abs(held.value)
    if abs(abs(gap) - abs(shortfall.value)) > 1.01 * step or owed.value < _LEAST_STEPS * step or abs(gap) < 50 * step:
        return False
    low, high = _FUNDED_RATIOS
    is_named = _OWED.search(_said(owed)) and _HELD.search(_said(held)) and not _OWED.search(held.texts[0])
    return bool(is_named) and low < abs(held.value) / owed.value < high
