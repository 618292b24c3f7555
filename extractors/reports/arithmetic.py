"""The report's own arithmetic, which is the best witness to what a figure is."""

from itertools import product

from extractors.reports.candidates import Candidate, is_close
from extractors.reports.numbers import Number

_PAIRS = {
    ("aal", "ava"): "accrued liability less actuarial assets is the unfunded liability printed with them",
    ("tpl", "mva"): "total pension liability less net position is the net liability printed with them",
    ("aal", "mva"): "accrued liability less market assets is the unfunded liability printed with them",
}
_LEAST_DIGITS = 300
"""A difference of fewer steps than this could match another figure by chance."""


def prove_record(candidates: list[Candidate], printed: list[Number]) -> None:
    """Credits each liability and assets whose difference or ratio is among the figures printed with them."""
    by_field: dict[str, list[Candidate]] = {}
    for candidate in candidates:
        by_field.setdefault(candidate.field, []).append(candidate)
    for (owed_field, held_field), note in _PAIRS.items():
        for owed, held in product(by_field.get(owed_field, ()), by_field.get(held_field, ())):
            if _has_difference(owed, held, printed):
                owed.prove(note)
                held.prove(note)
            elif _has_ratio(held.number / owed.number, printed):
                owed.support(0.15, "assets over liability is the funded ratio printed with them")
                held.support(0.15, "assets over liability is the funded ratio printed with them")
    has_liability = any(c.is_proven for field in ("aal", "tpl") for c in by_field.get(field, ()))
    for field in ("payroll", "benefit_payments", "normal_cost") if has_liability else ():
        for candidate in by_field.get(field, ()):
            candidate.support(0.1, "it stands with a liability that the arithmetic bears out")


def _has_difference(owed: Candidate, held: Candidate, printed: list[Number]) -> bool:
    difference, step = abs(owed.number - held.number), max(owed.step, held.step)
    if owed.number < _LEAST_DIGITS * step or not difference:
        return False
    scale = owed.scale or 1
    return any(
        abs(abs(number.value) * (1 if number.has_multiple else scale) - difference) <= 1.01 * step
        or (number.has_multiple and is_close(abs(number.value), difference, number.step))
        for number in printed
        if not number.is_percent
    )


def _has_ratio(ratio: float, printed: list[Number]) -> bool:
    shown = (number for number in printed if number.is_percent or number.step < 1)
    return ratio != 1 and any(abs(number.value - 100 * ratio) <= 0.6 * max(number.step, 0.1) for number in shown)
