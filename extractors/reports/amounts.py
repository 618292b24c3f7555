"""Chooses a plan's amounts at each date, the liabilities first, so that the rest can be checked against them."""

from collections import defaultdict
from dataclasses import dataclass, field
from datetime import date

from extractors.reports.candidates import Candidate
from extractors.reports.choice import Option, choose, options_of, weigh_sums
from extractors.reports.dates import closing_day
from models.fields import FIELDS

HEADLINE = ("tpl", "aal", "ava", "mva")
DETAIL = (
    "aal_retired", "aal_active", "pvab", "ldrom", "npl_minus_1", "npl_plus_1", "payroll", "benefit_payments",
    "normal_cost", "contributions", "active_count", "retiree_count", "active_avg_age", "active_avg_service",
)  # fmt: skip

_SHARE_OF_LIABILITY = {
    "tpl": (0.45, 2.5),
    "aal": (0.4, 2.2),
    "ava": (0.02, 2.5),
    "mva": (0.02, 2.5),
    "aal_retired": (0.03, 1.0),
    "aal_active": (0.0, 1.0),
    "pvab": (0.5, 1.6),
    "ldrom": (0.8, 2.2),
    "payroll": (0.001, 3.0),
    "benefit_payments": (0.004, 0.35),
    "normal_cost": (0.0003, 0.25),
    "contributions": (0.001, 0.6),
    "active_count": (0.0, 1 / 3000),
    "retiree_count": (1 / 2e7, 1 / 8000),
}
"""The range of each field over the plan's liability at a near date, wide enough for any real plan."""

_PAIRED = {
    "mva": ("ava", 0.6, 1.45),
    "active_count": ("payroll", 1 / 260_000, 1 / 8_000),
    "retiree_count": ("benefit_payments", 1 / 160_000, 1 / 1_500),
}
_NEAR_DAYS = 800
_LEAST_LIABILITY = 10_000
_LEAST_FUNDED = 0.002
"""Assets that the arithmetic bears out may be tiny, but not so small as to look like a missing "in thousands"."""


@dataclass
class Ledger:
    """What has been chosen for one plan, and all the options that were weighed, by field and closing day."""

    chosen: dict[str, dict[date, Option]] = field(default_factory=lambda: defaultdict(dict))
    weighed: list[tuple[date, Option]] = field(default_factory=list)

    def nearest(self, names: tuple[str, ...], day: date, within: int = _NEAR_DAYS) -> Option | None:
        near = [(abs((other - day).days), option) for name in names for other, option in self.chosen[name].items()]
        days, option = min(near, key=lambda pair: pair[0], default=(0, None))
        return option if days <= within else None

    def forget(self, name: str) -> None:
        self.chosen[name].clear()
        self.weighed = [(day, option) for day, option in self.weighed if option.best.field != name]

    def settle(self, name: str, day: date, options: list[Option]) -> None:
        if winner := choose(options):
            self.chosen[name][day] = winner
        self.weighed += [(day, option) for option in options]


def choose_amounts(ledger: Ledger, candidates: list[Candidate], names: tuple[str, ...]) -> None:
    by_field: dict[str, dict[date, list[Candidate]]] = defaultdict(lambda: defaultdict(list))
    for candidate in candidates:
        if candidate.as_of and candidate.field in names:
            by_field[candidate.field][closing_day(candidate.as_of)].append(candidate)
    liabilities: dict[object, list[Candidate]] = defaultdict(list)
    for candidate in candidates:
        if candidate.field in ("aal", "tpl") and candidate.is_proven:
            liabilities[candidate.record].append(candidate)
    for name in names:
        for is_final in (False, True):
            slots = {day: _options(name, found) for day, found in by_field[name].items()}
            ledger.forget(name)
            # The surest dates go first, so that each doubtful one can be compared with a neighbour.
            for day, options in sorted(slots.items(), key=lambda slot: -max((o.score for o in slot[1]), default=0)):
                for option in options:
                    _check(ledger, name, day, option)
                    _weigh_company(ledger, day, option, liabilities)
                ledger.settle(name, day, options)
            if is_final or not _discredit_series(ledger.chosen[name], by_field[name]):
                break


def _discredit_series(chosen: dict[date, Option], found: dict[date, list[Candidate]]) -> bool:
    """A schedule that is wrong wherever it can be checked measures something else, in its other years too."""
    right: set[object] = set()
    wrong: set[object] = set()
    for day, option in chosen.items():
        for candidate in found[day]:
            if any(other.series != candidate.series for other in option.candidates):
                is_near = abs(candidate.number - option.best.number) <= 0.1 * abs(option.best.number)
                (right if is_near else wrong).add(candidate.series)
    suspects = [c for day in found for c in found[day] if c.series and c.series in wrong - right]
    for candidate in suspects:
        candidate.doubt(0.5, "its schedule disagrees with surer figures for other years")
    return bool(suspects)


def _options(name: str, found: list[Candidate]) -> list[Option]:
    options = options_of([candidate for candidate in found if not candidate.is_other_benefit])
    others = [candidate for candidate in found if candidate.is_other_benefit]
    if FIELDS[name].unit != "years" and not name.startswith("npl"):
        weigh_sums(options, others if FIELDS[name].unit == "dollars" else [])
    for option in options:
        is_money = FIELDS[name].unit == "dollars" and name != "payroll"
        if is_money and sum(o.agrees_with(option.best) for o in others) > len(option.candidates):
            option.doubt(0.3, "the same figure is given for other benefits")
    return options


def _weigh_company(ledger: Ledger, day: date, option: Option, liabilities: dict[object, list[Candidate]]) -> None:
    """Figures stand or fall with the liability that they are printed with."""
    verdicts = [
        owed.agrees_with(chosen.best)
        for candidate in option.candidates
        for owed in liabilities.get(candidate.record, ())
        if owed.field != candidate.field
        and owed.as_of == candidate.as_of
        and (chosen := ledger.chosen[owed.field].get(day))
    ]
    if any(verdicts):
        option.support(0.08, "it is printed with the liability that was chosen")
    elif verdicts and option.best.field != "aal":
        option.doubt(
            0.3 if len(verdicts) == len(option.candidates) else 0.15,
            "it is printed with a liability that was not chosen",
        )


def _check(ledger: Ledger, name: str, day: date, option: Option) -> None:
    best, limits = option.best, FIELDS[name]
    value = best.number
    if not limits.low <= value <= limits.high:
        option.doubt(1.0, "no plan could have such a figure")
    if limits.unit == "dollars" and best.step > 0.002 * abs(value) and best.step > 1000:
        option.doubt(0.12 if best.table else 0.3, "it is printed with too few digits")
    if name in HEADLINE[:2] and value < _LEAST_LIABILITY and not best.is_proven:
        option.doubt(0.4, "it is too small for a plan's liability")
    liability = ledger.nearest(("aal", "tpl"), day)
    if liability and name in _SHARE_OF_LIABILITY:
        low, high = _SHARE_OF_LIABILITY[name]
        low = _LEAST_FUNDED if name in HEADLINE[2:] and best.is_proven else low
        if not low <= value / liability.best.number <= high:
            option.doubt(0.5, "it is out of all proportion to the plan's liability")
    if name in _PAIRED and (other := ledger.nearest(_PAIRED[name][:1], day, 370)):
        _, low, high = _PAIRED[name]
        if not low <= value / other.best.number <= high and value > 10:
            option.doubt(0.3, f"it is out of proportion to the plan's {_PAIRED[name][0]}")
    if not name.startswith("npl") and (neighbour := ledger.nearest((name,), day, 400)):
        is_same_table = {c.table for c in option.candidates} & {c.table for c in neighbour.candidates} - {None}
        if not is_same_table and value > 20 and not 0.65 < value / max(neighbour.best.number, 1) < 1.5:
            option.doubt(0.3, "it is far from the figure for the next year")
        elif not is_same_table and limits.unit == "dollars" and best.agrees_with(neighbour.best) and best.dating < 3:
            option.doubt(0.5, "the same figure is more surely given for another date")
