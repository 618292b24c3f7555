"""Corrects the scale of tables that state none, or stand under one that is not theirs."""

from collections import Counter, defaultdict
from math import log10

from extractors.reports.candidates import Candidate, is_close
from models.fields import FIELDS

_COMPARED = ("aal", "ava", "mva", "tpl", "payroll", "benefit_payments")
_LEAST_STEPS = 800
_LARGEST_LIABILITY = 1.2e12
_LEAST_LIABILITY, _MOST_LIABILITY, _LEAST_PAY = 2_000, 24_000_000, 5_000
"""For each member."""


def scale_by_repeats(candidates: list[Candidate]) -> None:
    """Where the same digits are printed at several scales, the printings vote on which is right."""
    alike: dict[tuple[str, str], list[Candidate]] = defaultdict(list)
    for candidate in candidates:
        if candidate.field in _COMPARED and candidate.number >= _LEAST_STEPS * candidate.step:
            alike[candidate.field, f"{candidate.number:.1e}"[:3]].append(candidate)
    votes: dict[object, Counter[float]] = defaultdict(Counter)
    for group in alike.values():
        for candidate in group:
            printings = [(factor, other) for other in group if (factor := _factor(candidate, other))]
            if len(printings) > 1:
                votes[_unit(candidate)][_winner(printings)] += 1
    factors = {unit: counts.most_common(1)[0][0] for unit, counts in votes.items()}
    _apply(candidates, factors, "its scale is taken from the same figure elsewhere in the report")


def scale_by_members(candidates: list[Candidate]) -> None:
    """A plan's liability for each member shows a scale that is stated pages away, or that does not apply."""
    counts = [c.number for c in candidates if c.field.endswith("count") and c.weight >= 0.6 and not c.is_other_benefit]
    members = sorted(counts)[len(counts) * 3 // 4] if counts else 0
    largest: dict[object, Candidate] = {}
    for candidate in sorted((c for c in candidates if c.field in ("aal", "tpl")), key=lambda c: c.number):
        if candidate.weight >= 0.5 and not candidate.is_other_benefit:
            largest[_unit(candidate)] = candidate
    in_dollars = {
        c.table for c in candidates if c.field == "payroll" and not c.scale and c.number > _LEAST_PAY * members
    }
    known = {c.value for c in candidates if c.field in ("aal", "tpl") and c.table in in_dollars}
    in_dollars |= {c.table for c in candidates if c.field in ("aal", "tpl") and c.value in known}
    factors = {}
    for unit, owed in largest.items():
        if (
            members >= 20
            and _may_lack_a_scale(owed)
            and 20 < owed.number / members < _LEAST_LIABILITY
            and owed.table not in in_dollars
        ):
            factors[unit] = 1e3
        elif owed.scale and (owed.number > _LARGEST_LIABILITY or _is_too_large(owed, max(counts, default=0))):
            factors[unit] = 1 / owed.scale
    _apply(candidates, factors, "its scale is taken from the number of members")


def _may_lack_a_scale(owed: Candidate) -> bool:
    return not owed.scale or (owed.scale > 1 and not owed.has_own_scale)


def _is_too_large(owed: Candidate, members: float) -> bool:
    """A head count may be of some members only, so it overrules a table's own scale only for a very long figure."""
    may_be_in_full = not owed.has_own_scale or owed.number >= 1e8 * owed.step
    return may_be_in_full and members >= 20 and owed.number / members > _MOST_LIABILITY


def scale_by_liability(candidates: list[Candidate]) -> None:
    """A page's scale does not reach a payroll that it would make many times the liability."""
    owed = max((c.number for c in candidates if c.field in ("aal", "tpl") and c.weight >= 0.5), default=0)
    flows = (c for c in candidates if c.field in ("payroll", "benefit_payments") and c.scale == 1e3)
    factors = {_unit(c): 1e-3 for c in flows if c.table and 10 * owed < c.number < 2000 * owed}
    _apply(candidates, factors, "its scale is taken from the size of the liability")


def _apply(candidates: list[Candidate], factors: dict[object, float], note: str) -> None:
    for candidate in candidates:
        is_money = candidate.field in FIELDS and FIELDS[candidate.field].unit == "dollars"
        if is_money and (factor := factors.get(_unit(candidate), 1.0)) != 1.0:
            candidate.rescale(factor)
            candidate.notes.append(note)


def _unit(candidate: Candidate) -> object:
    """The figures that are sure to share a scale. One column of a schedule may be in thousands and the next not."""
    is_apart = candidate.field in ("payroll", "benefit_payments") and not candidate.is_gasb
    return candidate.table or candidate.record, candidate.scale, is_apart and candidate.field


def _factor(candidate: Candidate, other: Candidate) -> float | None:
    """The power of a thousand by which the candidate's digits are the other's."""
    factor = 1000.0 ** round(log10(other.number / candidate.number) / 3)
    return (
        factor if is_close(candidate.number * factor, other.number, max(candidate.step * factor, other.step)) else None
    )


def _winner(printings: list[tuple[float, Candidate]]) -> float:
    """No printing has digits below the dollar; short of that, a stated scale outweighs none."""
    votes: dict[float, float] = defaultdict(float)
    for factor, printing in printings:
        is_in_full = printing.number >= 1e8 * printing.step
        if printing.has_own_scale and printing.number < _LARGEST_LIABILITY:
            votes[factor] += 4.0
        elif printing.scale or is_in_full:
            votes[factor] += (0.1 if is_in_full else 2.0) if printing.scale else 3.0
        else:
            votes[factor] += 0.3 if votes[factor] < 1.5 else 0.0
    least = max(factor / max(printing.step, 1) for factor, printing in printings)
    return max(votes, key=lambda factor: (factor >= 0.99 * least, votes[factor]))
