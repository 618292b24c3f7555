"""A plan as one document names it, with the figures that can confirm which plan it is."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from math import log

from extractors.identity.names import Name, plain, reduce_name
from extractors.records import Plan

Figures = Mapping[tuple[str, date], float]

STANDING = {"ppd": 0, "report": 1, "typed": 2}
"""Whose word counts most on what a plan is called and where it is."""


@dataclass(frozen=True, eq=False)
class Mention:
    document: str
    sha256: str
    source: str
    plan: Plan
    figures: Figures = field(default_factory=dict)
    """Liabilities and assets, by field and date."""

    @property
    def name(self) -> str:
        return self.plan.given_name or self.plan.name

    @cached_property
    def key(self) -> str:
        """What stays the same when a typed file is edited or the PPD is revised."""
        if self.plan.ppd_id is not None:
            return f"ppd/{self.plan.ppd_id}"
        scope = self.sha256 if self.source == "report" else self.plan.state or ""
        return f"{self.source}/{scope}/{plain(self.name)}"

    @cached_property
    def spellings(self) -> frozenset[str]:
        return frozenset(plain(name) for name in (self.name, *self.plan.other_names))

    @cached_property
    def latest(self) -> date:
        return max((day for _, day in self.figures), default=date.min)

    @cached_property
    def sizes(self) -> list[list[tuple[int, float]]]:
        """The logarithms of its liabilities, and of its assets, by day."""
        kinds = (("aal", "tpl"), ("ava", "mva"))
        figures = self.figures.items()
        return [sorted((day.toordinal(), log(v)) for (name, day), v in figures if name in kind) for kind in kinds]

    def reduced_names(self, state: str | None) -> set[Name]:
        return {reduce_name(name, state) for name in (self.name, *self.plan.other_names)}

    def order(self) -> tuple[int, int, str, str]:
        """The PPD first, then the newest report. It does not depend on what the files are called."""
        return STANDING[self.source], -self.latest.toordinal(), self.key, self.sha256
