"""Turns what was chosen, and what was not, into facts."""

from datetime import date

from extractors.records import Fact
from extractors.reports.amounts import Ledger
from extractors.reports.choice import THRESHOLD, Option
from extractors.reports.dates import closing_day, months_between
from models.fields import FIELDS

_MOST_YEARS = 10
_LEAST_WORTH_A_LOOK = 0.35
_MOST_SET_ASIDE = 2
_SNIPPET_LENGTH = 240


def to_facts(plan_name: str, ledger: Ledger) -> tuple[list[Fact], list[Fact]]:
    """The figures given, and the doubtful ones that are worth a person's look."""
    days = [day for name in ("aal", "tpl", "ava", "mva") for day in ledger.chosen[name]]
    if not days:
        return [], []
    newest = {name: max(chosen, default=max(days)) for name, chosen in ledger.chosen.items()}
    printed = {closing_day(d): d for n in ("tpl", "aal") for o in ledger.chosen[n].values() if (d := o.best.as_of)}
    given: list[Fact] = []
    doubtful: dict[tuple[str, date], list[Fact]] = {}
    for day, option in sorted(ledger.weighed, key=lambda pair: (-pair[0].toordinal(), -pair[1].score)):
        name = option.best.field
        if months_between(day, newest.get(name, max(days))) >= 12 * _MOST_YEARS:
            continue
        winner = ledger.chosen[name].get(day)
        own_day = option.best.as_of if option.best.as_of and closing_day(option.best.as_of) == day else None
        as_of = printed.get(day) or own_day or day
        if option is winner:
            given.append(_fact(plan_name, as_of, option, _evidence(option)))
        elif option.score >= (THRESHOLD if winner else _LEAST_WORTH_A_LOOK):
            reasons = option.objections + option.best.doubts or ["nothing else in the report bears it out"]
            doubtful.setdefault((name, day), []).append(_fact(plan_name, as_of, option, reasons, THRESHOLD - 0.01))
    order = list(FIELDS)
    given.sort(key=lambda fact: (-fact.as_of.toordinal(), order.index(fact.field)))
    return given, [fact for facts in doubtful.values() for fact in facts[:_MOST_SET_ASIDE]]


def _evidence(option: Option) -> list[str]:
    notes = [*option.best.notes, *(n for n in option.candidates[0].notes if not n.startswith("the sum")), *option.notes]
    if others := [str(page) for page in option.pages if page != option.best.page][:5]:
        notes.append(f"also on page{'s' if len(others) > 1 else ''} {', '.join(others)}")
    return notes or ["read from its label alone"]


def _fact(plan_name: str, as_of: date, option: Option, notes: list[str], most: float = 0.99) -> Fact:
    best = option.best
    value = float(round(best.number)) if FIELDS[best.field].unit == "dollars" else best.value
    # Above the threshold, each further piece of evidence closes part of the gap to certainty.
    score = option.score
    confidence = score if score < THRESHOLD else 1 - (1 - THRESHOLD) * 0.004 ** (score - THRESHOLD)
    return Fact(
        plan_name,
        best.field,
        as_of,
        value,
        page=best.page,
        snippet=best.snippet[-_SNIPPET_LENGTH:],
        confidence=round(min(max(confidence, 0.0), most), 2),
        box=best.box,
        note="; ".join(dict.fromkeys(notes)),
    )
