"""Chooses among the candidates for one field of one plan at one date."""

from dataclasses import dataclass, field
from itertools import combinations

from extractors.reports.candidates import Candidate, is_close

THRESHOLD = 0.5
"""The least confidence at which a figure is given."""

_LEAST_LEAD = 0.05
_VARIANTS = {
    "payroll": 0.15,
    "benefit_payments": 0.15,
    "aal_retired": 0.2,
    "aal_active": 0.2,
    "contributions": 0.05,
    "normal_cost": 0.1,
    "active_count": 0.005,
    "retiree_count": 0.005,
    "mva": 0.002,
    "ava": 0.001,
    "aal": 0.001,
    "tpl": 0.001,
}
"""How far two figures may differ and both be fair readings: payroll paid or projected, payments with refunds or not."""


@dataclass(eq=False)
class Option:
    """Candidates that agree on a value. `best` is the one shown: the surest of those with the most digits."""

    candidates: list[Candidate]
    adjustment: float = 0.0
    notes: list[str] = field(default_factory=list)
    objections: list[str] = field(default_factory=list)

    @property
    def best(self) -> Candidate:
        fair = [c for c in self.candidates if c.weight >= min(self.candidates[0].weight, 0.45)]
        return min(fair, key=lambda candidate: candidate.step)

    @property
    def pages(self) -> list[int]:
        return sorted({c.page for c in self.candidates if c.weight >= 0.35})

    @property
    def score(self) -> float:
        repeats = max(len(self.pages) - 1, 0)
        return self.candidates[0].weight + 0.2 * (1 - 0.65**repeats) + self.adjustment

    def support(self, weight: float, note: str) -> None:
        self.adjustment += weight
        self.notes.append(note)

    def doubt(self, weight: float, reason: str) -> None:
        self.adjustment -= weight
        self.objections.append(reason)


def options_of(candidates: list[Candidate]) -> list[Option]:
    options: list[Option] = []
    for candidate in sorted(candidates, key=lambda candidate: -candidate.weight):
        same = next((option for option in options if option.best.agrees_with(candidate)), None)
        if same:
            same.candidates.append(candidate)
        else:
            options.append(Option([candidate]))
    return options


def weigh_sums(options: list[Option], others: list[Candidate]) -> None:
    """Of a sum and its parts the sum is the plan's figure, unless one of the parts is for health benefits."""
    ranked = sorted(options, key=lambda option: -option.score)[:8]
    for whole in ranked:
        value, step = whole.best.number, whole.best.step
        smaller = [option for option in ranked if 0.002 * value < option.best.number < value]
        for part in smaller:
            reach = 2 * max(step, part.best.step)
            if any(is_close(part.best.number + other.number, value, max(reach, other.step)) for other in others):
                whole.doubt(0.45, "it is the sum of pensions and other benefits")
                break
        else:
            for parts in (group for size in (2, 3, 4) for group in combinations(smaller, size)):
                if is_close(sum(part.best.number for part in parts), value, max(p.best.step for p in (*parts, whole))):
                    _prefer_the_sum(whole, parts)
                    break


def _prefer_the_sum(whole: Option, parts: tuple[Option, ...]) -> None:
    """Unless the report is plainly about one part, and shows it once beside another plan."""
    if len(whole.pages) == 1 and _is_the_subject(parts):
        whole.doubt(0.4, "it adds another plan's figure to the one that the report is about")
        return
    whole.support(0.1, "its printed parts add up to it")
    for part in parts:
        part.doubt(0.4, "it is one part of a printed total")


def _is_the_subject(parts: tuple[Option, ...]) -> bool:
    *others, most = sorted(len(part.pages) for part in parts)
    return most >= 3 and max(others) <= 1


def choose(options: list[Option]) -> Option | None:
    """The option to give, if one is sure enough and clear of the rest. The others are told why they lost."""
    ranked = sorted(options, key=lambda option: -option.score)
    if not ranked or ranked[0].score < THRESHOLD:
        return None
    first = ranked[0]
    rivals = [option for option in ranked[1:] if first.score - option.score < _LEAST_LEAD and _clash(first, option)]
    if rivals:
        for option, other in ((first, rivals[0]), *((rival, first) for rival in rivals)):
            option.objections.append(f"page {other.best.page} gives another figure with as good a claim")
        return None
    for option in ranked[1:]:
        option.objections.append(f"the figure on page {first.best.page} has better evidence")
    return first


def _clash(first: Option, second: Option) -> bool:
    one, other = first.best, second.best
    return isinstance(one.value, str) or abs(one.number - other.number) > _VARIANTS.get(one.field, 0) * abs(one.number)
