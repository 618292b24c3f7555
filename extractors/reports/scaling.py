"""Corrects the scale of tables that state none, or stand under one that is not theirs."""

from collections import Counter, defaultdict

from extractors.reports.candidates import Candidate, is_close
from models.fields import FIELDS

_COMPARED = ("aal", "ava", "mva", "tpl", "payroll", "benefit_payments")
_FACTORS = (1e3, 1e6)
_LARGEST_LIABILITY = 1.5e12


def settle_scales(candidates: list[Candidate]) -> None:
    """A table whose figures appear elsewhere a thousand or a million times as large is in that unit."""
    money = [c for c in candidates if c.field in FIELDS and FIELDS[c.field].unit == "dollars"]
    by_field: dict[str, list[Candidate]] = defaultdict(list)
    for candidate in money:
        if candidate.field in _COMPARED and candidate.number >= 500 * candidate.step:
            by_field[candidate.field].append(candidate)
    votes: dict[object, Counter[float]] = defaultdict(Counter)
    for alike in by_field.values():
        by_digits: dict[str, list[Candidate]] = defaultdict(list)
        for candidate in alike:
            by_digits[f"{candidate.number:.1e}"[:3]].append(candidate)
        for group in by_digits.values():
            for candidate in group:
                votes[_unit(candidate)].update({f for other in group if (f := _factor(candidate, other))})
    for candidate in money:
        factor = next((f for f, _ in votes[_unit(candidate)].most_common(1)), 1.0)
        if factor == 1.0 and candidate.number > _LARGEST_LIABILITY and candidate.scale:
            factor = 1 / candidate.scale
        if factor != 1.0:
            candidate.rescale(factor)
            candidate.notes.append("its scale is taken from the same figure elsewhere in the report")


def _unit(candidate: Candidate) -> object:
    """The figures that are sure to share a scale. One column of a schedule may be in thousands and the next not."""
    is_apart = candidate.field in ("payroll", "benefit_payments") and not candidate.is_gasb
    return candidate.table or candidate.record, candidate.scale, is_apart and candidate.field


def _factor(candidate: Candidate, other: Candidate) -> float | None:
    """What the candidate must be multiplied by, if the other prints the same figure on a surer scale."""
    for factor in _FACTORS:
        if not candidate.scale and is_close(
            candidate.number * factor, other.number, max(candidate.step * factor, other.step)
        ):
            is_overscaled = other.scale == factor and other.step == candidate.step * factor
            return None if is_overscaled and candidate.number > 3e6 and other.number > 3e10 else factor
        if candidate.scale == factor and is_close(
            candidate.number / factor, other.number, max(candidate.step / factor, other.step)
        ):
            if other.scale or (candidate.number > 3e10 and other.step * factor == candidate.step):
                return 1 / factor
    return None
