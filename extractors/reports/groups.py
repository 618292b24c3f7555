"""Figures listed by kind of member, and their sums without the subtotals printed among them."""

import re
from dataclasses import dataclass
from functools import lru_cache
from itertools import takewhile
from typing import Literal

from extractors.reports.candidates import Candidate, is_close
from extractors.reports.figures import Figure

Group = Literal["retired", "deferred", "inactive", "active", "own_contributions", "employer_financed", "decrement"]

_PATTERNS: dict[Group, str] = {
    "employer_financed": r"(?:employer|state|city|er|county)[- ]*financed|employer portion|^(?:\(\d\) )?active "
        r"(?:and|&) (?:inactive|terminated|vested)(?!.*contrib)",
    "own_contributions": r"(?:member|employee|participant)s?'? (?:\w+ )?contrib|accumulated contrib"
        r"|contribution balance",
    "inactive": r"(?:retire[de]|receiving|beneficiar).*(?:(?:and|&|,) (?:\w+ )?(?:terminated|inactive|deferred|vested))"
    r"|(?:^|total |for )(?:non-?active|inactive)s?(?: (?:plan )?(?:members|participants|lives))?\W*$"
    r"|\(inactives?\)",
    "deferred": r"not (?:yet |currently )?(?:receiv|retired|in pay)|entitled to|eligible to|deferred"
        r"(?! retirement option)"
    r"|^(?!.*(?:receiving|in pay)).*(?:terminated|terminations|inactive|former|separated|transferred|vested term"
    r"|due (?:a )?refund)",
    "retired": r"retire[de]|retirant|beneficiar|annuitant|pensioner|receiving|in pay|recipient|survivors|disabled"
    r"|being paid|\bdrop\b|widow|spouses|disabilitants|children|payees|in receipt",
    "active": r"\bactives?\b|current (?:employees|members)|contributing members|present (?:members|employees)",
    "decrement": r"retirement|disabilit|death|vest|withdrawal|termination|refund|return of|survivor|separation"
        r"|age and service|superannuation",
}  # fmt: skip
_GROUPS = [(group, re.compile(pattern)) for group, pattern in _PATTERNS.items()]
_ACTIVE_FIRST = re.compile(r"^(?:total |number of )?actives?\b(?! (?:and|&|to|per) )|\bactive (?:employees|members)$")
_SUBTOTAL = re.compile(r"(?i)\b(?:sub-?)?totals?\b")
_SMALL = 200
"""A head count below this often equals the sum of its neighbours by chance."""


@lru_cache(maxsize=8192)
def group_of(label: str) -> Group | None:
    text = label.lower()
    text = text if "(inactive" in text else re.sub(r"\((?:incl|excl|with|not ).*", "", text).strip()
    group = next((group for group, pattern in _GROUPS if pattern.search(text)), None)
    if re.search(r"not in drop|non-?drop", text):
        return "active"
    is_active = _ACTIVE_FIRST.search(text) and group not in ("employer_financed", "own_contributions")
    return "active" if is_active else group


@dataclass(slots=True, eq=False)
class Entry:
    """A figure in a list that runs down a column (`by_row`) or along a row."""

    figure: Figure
    by_row: bool

    @property
    def texts(self) -> tuple[str, ...]:
        return self.figure.row_texts if self.by_row else self.figure.column_texts

    @property
    def across(self) -> tuple[str, ...]:
        return self.figure.column_texts if self.by_row else self.figure.row_texts

    @property
    def value(self) -> float:
        return self.figure.number.value

    @property
    def is_total(self) -> bool:
        return bool(_SUBTOTAL.search(self.texts[0]))

    @property
    def group(self) -> Group | None:
        """A label such as "Death benefits" or "Vested" takes its group from the section that it stands in."""
        own, *outer = map(group_of, self.texts)
        section = next((group for group in outer[:2] if group and group != "decrement"), None)
        if own is None or own == "decrement":
            if own and section == "inactive":
                return "deferred" if re.search(r"(?i)vest|refund|return", self.texts[0]) else "retired"
            return section or own
        return own

    def may_cover(self, other: "Entry") -> bool:
        """Whether this could be a subtotal that heads the other's line."""
        return self.group == "inactive" or self.texts[0] in other.texts[1:] or other.group in (self.group, "decrement")


def lists(columns: list[list[Figure]]) -> list[list[Entry]]:
    """Each column of a table, and each row, as a list of its figures other than percentages."""
    rows: dict[object, list[Entry]] = {}
    down = []
    for column in columns:
        figures = [figure for figure in column if not figure.number.is_percent]
        down.append([Entry(figure, True) for figure in figures])
        for figure in figures:
            rows.setdefault(figure.row, []).append(Entry(figure, False))
    return down + list(rows.values())


def without_subtotals(entries: list[Entry]) -> list[Entry]:
    """The entries that are not the sum of those just above them, or of those just below."""
    leaves: list[Entry] = []
    for index, entry in enumerate(entries):
        may_be_chance = entry.value < _SMALL and entry.group is not None and not entry.is_total
        if not may_be_chance and _sums(entry, leaves[::-1], 1 if entry.is_total else 2):
            if {"active", "retired"} <= {leaf.group for leaf in leaves} and _sums(entry, leaves, len(leaves)):
                break
            continue
        if entry.is_total and entry.group:
            while leaves and leaves[-1].group == entry.group and not leaves[-1].is_total:
                leaves.pop()
        below = entries[index + 1 :]
        if not _sums(entry, list(takewhile(entry.may_cover, below)) if may_be_chance else below, 2):
            leaves.append(entry)
    return leaves


def _sums(entry: Entry, others: list[Entry], least: int) -> bool:
    total = 0.0
    for count, other in enumerate(others, 1):
        total += other.value
        if count >= least and is_close(total, entry.value, entry.figure.number.step * (2 if total > 9999 else 1)):
            return True
    return False


def summed(field: str, weight: float, parts: list[Entry], printed: list[Entry]) -> Candidate:
    """A candidate for the sum of some entries: the printed subtotal if there is one, else the sum with its terms."""
    total = sum(part.value for part in parts)
    terms = [part for part in parts if part.value]
    same = [entry for entry in printed if is_close(entry.value, total, entry.figure.number.step)]
    shown = same[0] if same else max(parts, key=lambda part: abs(part.value))
    found = shown.figure.candidate(field, weight, shown.by_row)
    if not same:
        found.weight -= 0.02
        found.snippet += "".join(f" + {term.figure.cell.text}" for term in terms if term is not shown)
        found.value = total * (found.scale or 1)
        found.notes.append("the sum of " + " + ".join(f"{t.figure.cell.text} ({_term(t)})" for t in terms))
    found.value = abs(found.number)
    return found


def _term(entry: Entry) -> str:
    return next((text for text in entry.texts if group_of(text)), entry.texts[0])
