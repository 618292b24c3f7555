"""Candidates from lists by kind of member: the parts of the liability, and head counts."""

import re
from collections.abc import Iterator
from functools import lru_cache

from extractors.reports.candidates import Candidate
from extractors.reports.groups import Entry, summed, without_subtotals
from extractors.reports.phrases import BAND, gist, unexplained

_MEASURES = {
    "other": r"average|\bavg|\bage\b(?! (?:ret|and serv|& serv|normal))|\bratio|percent|% of|^%|payroll|salar"
        r"|compensation|normal cost|gain|loss|\bper\b|years"
    r"|(?:annual|monthly|total) (?:\w+ )?(?:benefits?|pensions?|allowances?|annuit)|\bpay$|reserve|added|removed"
    r"|new (?!ass?u?mp|benefits?\b|method|plan)"
    r"|covered by (?:\w+ )?assets|increase|(?<!after )change|future (?:\w+ )?(?:contrib|normal)|deductions|expense"
    r"|amount|annual earnings|\bmales?\b|\bfemales?\b|\bmen\b",
    "liability": r"liabilit|accrued|present value|\baal\b|solvency|obligation|\bpvf?b\b|accumulated plan benefits",
    "count": r"number|\bno\.|counts?\b|membership|census|participant (?:data|summary)|member (?:data|statistics)"
    r"|population|covered by (?:the )?benefit|employees covered|consisted of|demographic|valuation data|^(?:members"
    r"|participants)\W*$",
}  # fmt: skip
_MEASURE = [(measure, re.compile(pattern, re.IGNORECASE)) for measure, pattern in _MEASURES.items()]
_MOVEMENT = re.compile(r"(?i)reconcil|distribution|by (?:age|type|option|amount|county)|(?:added|removed)|in force")
_COUNTS_PEOPLE = re.compile(r"(?i)currently receiving|active (?:plan )?(?:members|employees|participants)")
_SOME_PAYEES = re.compile(r"(?i)(?:(?:co)?beneficiar|survivor|disab|widow|spouse|child)(?!.*(?:and|&) retire).*")
_ACTIVE = ("active", "decrement", "own_contributions", "employer_financed")


def breakdowns(entries: list[Entry]) -> Iterator[Candidate]:
    if not any(entry.group in ("retired", "active") for entry in entries):
        return
    first = entries[0]
    if BAND.match(first.across[0]):
        return
    if not first.by_row and unexplained(gist(first.across[0])) and not first.figure.site.namer.name(first.across[0]):
        return
    measured = [(entry, _measure(entry)) for entry in entries]
    for run in _runs([entry for entry, measure in measured if measure == "liability"]):
        yield from _liabilities(run)
    # Amounts that nothing names stay doubtful unless they add up to the liability.
    for run in _runs([entry for entry, measure in measured if measure is None]):
        for found in _liabilities(run):
            found.weight = 0.25
            yield from [found] if found.whole else []
    for run in _runs([entry for entry, measure in measured if measure == "count"]):
        yield from _counts(run)


def _measure(entry: Entry) -> str | None:
    """What a figure measures, by the nearest text that says."""
    figure, site = entry.figure, entry.figure.site
    is_whole = figure.number.step == 1 and 0 <= entry.value < 2e6 and "$" not in figure.cell.text
    near = (entry.texts[0], entry.across[0], *entry.texts[1:], *entry.across[1:])
    for index, text in enumerate((*near, site.table.stub, *site.titles[:3], site.lead_in)):
        if index == len(near) and is_whole and not site.scale and _COUNTS_PEOPLE.search(near[0]):
            return "count"
        said = _measures_in(text)
        for measure in said if index < len(near) else [measure for measure in reversed(said) if measure != "other"]:
            if measure != "count" or is_whole:
                return measure
    return "count" if is_whole and (entry.value < 1000 or not site.scale or _COUNTS_PEOPLE.search(near[0])) else None


@lru_cache(maxsize=4096)
def _measures_in(text: str) -> tuple[str, ...]:
    return tuple(measure for measure, pattern in _MEASURE if pattern.search(text))


def _runs(entries: list[Entry]) -> Iterator[list[Entry]]:
    """Splits a list where it moves on to another plan, or starts over with the same kinds of member."""
    run: list[Entry] = []
    for entry in entries:
        repeats = any(other.texts == entry.texts and not entry.is_total for other in run)
        is_active = entry.group in _ACTIVE[:2]
        returns = is_active and run and run[-1].group not in _ACTIVE and any(e.group in _ACTIVE[:2] for e in run)
        moves_on = run and entry.figure.block(entry.by_row) != run[-1].figure.block(entry.by_row)
        if run and entry.group is None and entry.is_total and not any(e.group in _ACTIVE for e in run) and not moves_on:
            continue
        if run and (entry.group is None or repeats or returns or moves_on):
            yield run
            run = []
        if entry.group is not None:
            run.append(entry)
    if run:
        yield run


def _liabilities(run: list[Entry]) -> Iterator[Candidate]:
    namer = run[0].figure.site.namer
    leaves = [entry for entry in without_subtotals(run) if not namer.is_other_benefit(entry.texts[0])]
    retired = [entry for entry in leaves if entry.group == "retired"]
    retired = retired or [entry for entry in leaves if entry.group == "inactive"]
    active = [entry for entry in leaves if entry.group in _ACTIVE]
    whole = sum(entry.value for entry in leaves)
    not_vested = not re.search(r"(?i)(?:accrued|accumulated) (?:plan )?benefits", " ".join(run[0].texts))
    is_accrued = bool(active) and _is_accrued(active[0])
    for field, parts, weight in (("aal_retired", retired, 0.56), ("aal_active", active, 0.52 if is_accrued else 0.2)):
        if sum(part.value for part in parts) > 0 and {part.group for part in parts} != {"own_contributions"}:
            found = summed(field, weight, parts, run)
            found.whole = whole * (found.scale or 1) if retired and active else None
            if field == "aal_retired" and parts[0].group == "inactive":
                found.weight -= 0.03
            yield found
    if len(leaves) == 3 and retired and {entry.group for entry in active} >= {"own_contributions"} and not_vested:
        yield summed("aal", 0.52, leaves, [])


def _is_accrued(entry: Entry) -> bool:
    """Active members' share of the value of all future benefits looks just like their share of the liability."""
    around = " ".join((*entry.texts, *entry.across)).lower()
    return entry.group == "active" and "accrued liab" in around and "present value" not in around


def _counts(run: list[Entry]) -> Iterator[Candidate]:
    site = run[0].figure.site
    counted = {entry.texts[1:] for entry in run if re.fullmatch(r"(?i)(?:total )?(?:number|count)\W*", entry.texts[0])}
    run = [
        e for e in run if e.texts[1:] not in counted or re.fullmatch(r"(?i)(?:total )?(?:number|count)\W*", e.texts[0])
    ]
    leaves = without_subtotals(run)
    groups = {entry.group for entry in leaves} - {"decrement"}
    if len(groups) < 2 and not any(
        _MEASURE[-1][1].search(text) for text in (*run[0].texts, *run[0].across, *site.titles)
    ):
        return
    for field, group in (("active_count", "active"), ("retiree_count", "retired")):
        parts = [entry for entry in leaves if entry.group == group]
        if group == "retired":
            parts = [
                part for part in parts if not re.match(r"(?i)(?:number of )?drop(?! retire)", part.texts[0])
            ] or parts
        if len(parts) == 2 and parts[0].value == parts[1].value > 20:
            del parts[1]  # The same members, counted as submitted and as valued.
        is_partial = group == "retired" and all(_SOME_PAYEES.fullmatch(part.texts[0]) for part in parts)
        if not parts or len(parts) > 6 or is_partial:
            continue
        found = summed(field, 0.6 if len(groups) > 1 else 0.52, parts, run)
        if any(map(_MOVEMENT.search, (*site.titles[:2], site.table.stub))):
            found.doubt(0.15, "its table counts some members only, or their movements")
        yield found
