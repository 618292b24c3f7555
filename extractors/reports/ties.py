"""Ties breakdowns and sensitivity tables to a plan and date by the total that they share with its chosen figures."""

from collections.abc import Iterator
from datetime import date

from extractors.reports.amounts import Ledger
from extractors.reports.candidates import Candidate

_FACTORS = (1.0, 1e3, 1e6, 1e-3)
_SLIP = 0.0005
"""A sensitivity table is often copied from a draft of the net position that differs a little."""


def tie(candidates: list[Candidate], ledgers: list[Ledger]) -> list[Candidate]:
    """Gives back the candidates that were tied, each now with one plan and a date."""
    liabilities = list(_chosen(ledgers, "aal"))
    totals = list(_chosen(ledgers, "tpl"))
    nets = [
        (plan, day, owed.number - held.best.number, max(owed.step, held.best.step))
        for plan, day, owed in totals
        for other_day, held in ledgers[plan].weighed
        if other_day == day and held.best.field == "mva"
    ]
    tied = []
    for candidate in candidates:
        if candidate.whole is None:
            continue
        if candidate.field.startswith("aal"):
            targets = [(plan, day, owed.number, owed.step) for plan, day, owed in liabilities]
            is_tied = _tie(candidate, targets, "the parts add up to the accrued liability")
        else:
            targets = [(plan, day, owed.number, owed.step) for plan, day, owed in totals]
            is_tied = _tie(candidate, targets, "the middle figure is the plan's total pension liability")
            if is_tied and candidate.field.startswith("npl"):
                candidate.doubt(0.45, "the table gives the total liability: take the net position from it")
            is_tied = is_tied or _tie(candidate, nets, "the middle figure is the plan's net pension liability")
        if is_tied:
            tied.append(candidate)
    return tied


def _chosen(ledgers: list[Ledger], field: str) -> Iterator[tuple[int, date, Candidate]]:
    for plan, ledger in enumerate(ledgers):
        for day, option in ledger.chosen[field].items():
            yield plan, day, option.best


def _tie(candidate: Candidate, targets: list[tuple[int, date, float, float]], note: str) -> bool:
    whole, is_rate = candidate.whole or 0.0, candidate.field.endswith("rate")
    step = candidate.step or candidate.scale or 1.0
    for factor in _FACTORS:
        nearest_first = sorted(targets, key=lambda target: abs(abs(whole) * factor - abs(target[2])))
        for plan, day, target, target_step in nearest_first:
            reach = 2.01 * max(step * factor, target_step)
            slack = _SLIP * abs(target) if factor == 1 and not candidate.field.startswith("aal") else 0
            if (
                abs(abs(whole) * factor - abs(target)) > max(reach, slack)
                or abs(target) < (100 if factor == 1 else 500) * reach
            ):
                continue
            if not is_rate:
                candidate.rescale(factor)
                candidate.value = candidate.number * (1 if whole * target > 0 else -1)
            candidate.plans, candidate.as_of, candidate.is_other_benefit = (plan,), day, False
            candidate.prove(note)
            candidate.weight = max(candidate.weight + 0.15, 0.8 - 0.4 * bool(candidate.doubts))
            return True
    return False
