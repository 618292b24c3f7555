"""A candidate is one printed figure, or a sum of some, that may be a field's value, with what speaks for it."""

import dataclasses
from collections.abc import Hashable
from datetime import date
from enum import IntEnum

from extractors.records import Box
from extractors.reports.dates import When
from extractors.reports.outline import Setting


class Dating(IntEnum):
    """How closely a date is tied to a figure."""

    NONE = 0
    PAGE = 1
    CAPTION = 2
    OWN = 3


@dataclasses.dataclass(frozen=True, slots=True)
class Scope:
    """The plans for which a sentence gives a rate: those named, or all the others."""

    names: tuple[str, ...]
    is_the_rest: bool = False
    is_partial: bool = True
    """False where the sentence gives no hint that other members have another rate."""


@dataclasses.dataclass(slots=True, eq=False)
class Candidate:
    field: str
    value: float | str
    weight: float
    """From 0 to 1: the worth of its wording, plus evidence, less doubts."""
    page: int
    box: Box
    snippet: str
    setting: Setting
    step: float = 0.0
    """The value of its last printed digit."""
    when: When | None = None
    dating: Dating = Dating.NONE
    labels: tuple[str, ...] = ()
    """The headings and labels around it that may name its plan, nearest first."""
    titles: tuple[str, ...] = ()
    """The titles over its table, nearest first."""
    sentence: str = ""
    """The sentence that holds it or leads into its table, which may name its plan too."""
    scope: Scope | None = None
    table: Hashable = None
    record: Hashable = None
    """Shared by the figures that describe one plan at one date: a column of a table, a row, or a sentence."""
    series: Hashable = None
    """Shared by the figures that follow one field of one plan from year to year in one table."""
    scale: float | None = None
    """The multiplier that its table states; None where it states none, or the figure is not money."""
    has_own_scale: bool = False
    """Whether that is said in its own headings, and not just somewhere above on the page."""
    whole: float | None = None
    """The figure that ties it to a plan: the sum of which it is a part, or the middle of a sensitivity table."""
    is_total: bool = False
    """Headed as a total, or standing unnamed beside the columns of named plans."""
    is_other_benefit: bool = False
    is_gasb: bool = False
    is_proven: bool = False
    notes: list[str] = dataclasses.field(default_factory=list)
    doubts: list[str] = dataclasses.field(default_factory=list)
    plans: tuple[int, ...] = ()
    as_of: date | None = None

    @property
    def number(self) -> float:
        return float(self.value)

    def support(self, weight: float, note: str) -> None:
        if note not in self.notes:
            self.weight += weight
            self.notes.append(note)

    def prove(self, note: str) -> None:
        """Records that the report's own arithmetic bears the figure out."""
        self.support(0.04 if self.is_proven else 0.25, note)
        self.is_proven = True

    def doubt(self, weight: float, reason: str) -> None:
        if reason not in self.doubts:
            self.weight -= weight
            self.doubts.append(reason)

    def rescale(self, factor: float) -> None:
        self.value, self.step = self.number * factor, self.step * factor
        self.whole = None if self.whole is None else self.whole * factor
        self.scale = (self.scale or 1) * factor

    def agrees_with(self, other: "Candidate") -> bool:
        if isinstance(self.value, str) or isinstance(other.value, str):
            return self.value == other.value
        return is_close(self.value, other.value, max(self.step, other.step))


def is_close(first: float, second: float, step: float) -> bool:
    """Equal but for rounding. Totals of rounded parts are often out by one in the last digit."""
    slack = 1.01 * step if max(abs(first), abs(second)) > 3000 * step else 0.51 * step
    return abs(first - second) <= max(slack, 1e-6 * abs(first), 1e-9)
