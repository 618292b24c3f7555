"""How strongly two mentions are shown to be of one plan."""

from bisect import bisect
from dataclasses import dataclass
from math import log
from typing import Literal

from extractors.identity.mentions import Figures, Mention

ALIKE = 88
"""Names this alike, out of 100, may be of one plan."""
RELATED = 55

_SAME_FIGURE = 0.003
_VERY_FIGURE = 0.0002
"""Among thousands of plans some are nearly of a size, so unlike names need a closer match."""
_OTHER_FIGURE = 0.25


@dataclass(frozen=True)
class Evidence:
    verdict: Literal["same", "maybe", "namesake"]
    """A namesake has a like name, but figures that speak against its being the same plan."""
    strength: tuple[int, float]
    reason: str


def weigh(one: Mention, other: Mention) -> Evidence | None:
    """None where nothing suggests that the two are one plan."""
    typed = [mention.source == "typed" for mention in (one, other)]
    state = one.plan.state or other.plan.state
    names = [(a, b) for a in one.reduced_names(state) for b in other.reduced_names(state)]
    likeness = max(a.likeness(b) for a, b in names)
    same_name = any(a.words == b.words and a.is_distinctive and b.is_distinctive for a, b in names)
    agreeing, clashing = _compare(one.figures, other.figures, _SAME_FIGURE if likeness >= ALIKE else _VERY_FIGURE)

    # A typed figure may be there to correct a wrong one, so it never counts against a name.
    if any(typed) and (one.spellings & other.spellings or (same_name and not all(typed))):
        return Evidence("same", (1000, 100.0 + bool(one.spellings & other.spellings)), "name")
    if all(typed):
        return Evidence("maybe", (0, likeness), "the names are alike") if same_name else None
    strength = (agreeing, likeness + same_name)
    if agreeing > clashing and _confirms(agreeing, likeness, any(typed)):
        return Evidence("same", strength, "name and figures" if likeness >= RELATED else "figures")
    if clashing > agreeing or not _could_grow_into(one, other):
        return Evidence("namesake", strength, "the name is the same but the figures are not") if same_name else None
    if same_name:
        return Evidence("same", strength, "name and size")
    if likeness >= ALIKE:
        return Evidence("maybe", strength, "the names are alike, but no figure of one date confirms it")
    mostly_agree = agreeing >= max(2, len(one.figures.keys() & other.figures.keys()) / 2)
    return Evidence("maybe", strength, "figures agree, but the names do not") if mostly_agree else None


def _confirms(agreeing: int, likeness: float, typed: bool) -> bool:
    """The less alike two names are, the more figures must agree."""
    if typed:
        return agreeing >= 1 and likeness >= ALIKE
    return agreeing >= (1 if likeness >= ALIKE else 3 if likeness >= RELATED else 6)


def _compare(one: Figures, other: Figures, tolerance: float) -> tuple[int, int]:
    """How many distinct figures of one field and date agree, and how many are far apart."""
    gaps = {(one[key], abs(log(one[key] / other[key]))) for key in one.keys() & other.keys()}
    return sum(gap <= tolerance for _, gap in gaps), sum(gap > _OTHER_FIGURE for _, gap in gaps)


def _could_grow_into(one: Mention, other: Mention) -> bool:
    """Whether the two nearest liabilities, or assets, differ by no more than a plan changes in the years between."""
    pairs = [
        (abs(day - other_day) / 365, abs(size - other_size))
        for sizes, other_sizes in zip(one.sizes, other.sizes, strict=True)
        for day, size in sizes
        for after in [bisect(other_sizes, (day,))]
        for other_day, other_size in other_sizes[max(after - 1, 0) : after + 1]
    ]
    years, gap = min(pairs, default=(0, 0))
    return gap <= 0.4 + 0.08 * years
