"""Tells a government's own plans from the cost-sharing systems in which it has only a share."""

import re
from collections import Counter
from collections.abc import Collection

from extractors.reports.candidates import Candidate
from extractors.reports.cover import Cover
from extractors.reports.names import Key, Name

_STATEMENT = re.compile(r"(?i)statements? of (?:\w+ ){0,4}net (?:position|assets)|trust funds")
_PAGES_OF_A_NOTE = 4


class Ownership:
    def __init__(self, candidates: list[Candidate], remarks: list[Candidate], cover: Cover) -> None:
        self.namer = cover.namer
        self.types = [remark for remark in remarks if remark.field == "plan_type" and not remark.is_other_benefit]
        self.rolled = rolled_forward(candidates)
        assets = (c for c in candidates if c.field == "mva" and c.table and not c.is_gasb and not c.is_other_benefit)
        stated = (c for c in assets if c.weight >= 0.5 and any(map(_STATEMENT.search, c.titles)))
        named = ((self.namer.name(c.labels[0]), c.number) for c in stated)
        self.held = {name.key: (name, amount) for name, amount in named if name and name.key}
        """The plans that head a column of the government's fiduciary statements, as a state's own systems do."""
        records = {c.record for c in candidates if c.field in ("aal", "tpl") and not c.is_other_benefit}
        self.valued_assets = [c.number for c in candidates if c.field in ("mva", "ava") and c.record in records]

    def without_a_liability(self) -> list[Name]:
        """The defined benefit plans whose assets the government holds, and whose liabilities it does not print."""
        defined = [remark for remark in self.types if "defined benefit" in remark.snippet.lower()]
        return [
            name
            for name, amount in self.held.values()
            if name.is_formal
            and any(self._is_about(remark, [name.key]) for remark in defined)
            and not any(0.85 < assets / amount < 1.15 for assets in self.valued_assets)
        ]

    def owns(self, keys: Collection[Key], names: list[Name], anchors: list[Candidate]) -> bool:
        """Whether the plan of these names and liabilities is the government's own."""
        if not self.held.keys().isdisjoint(keys) or any(anchor.table in self.rolled for anchor in anchors):
            return True
        said = [remark for remark in self.types if self._is_about(remark, keys)]
        if all(anchor.field == "tpl" for anchor in anchors):
            # The accounts must roll an employer's own liability forward, so one that is not needs the note's word.
            near = [r for r in self.types if any(0 <= a.page - r.page < _PAGES_OF_A_NOTE for a in anchors)]
            if any(remark.value != "own" for remark in near):
                return any(remark.value == "own" and remark in near for remark in said)
        kinds = Counter(remark.value for remark in said)
        is_sponsors = any(self.namer.place & set(name.text.lower().split()) for name in names)
        return bool(kinds["own"] or is_sponsors) or not (kinds["cost_sharing"] or kinds["share"] > 2)

    def _is_about(self, remark: Candidate, keys: Collection[Key]) -> bool:
        subject = remark.setting.subject
        names = self.namer.mentions(remark.sentence)[-1:] or ([subject.name] if subject else [])
        return not keys or any(name.key <= key or key <= name.key for name in names for key in keys)


def rolled_forward(candidates: list[Candidate]) -> set[object]:
    """The tables that show a year's service cost, which an employer in a cost-sharing system does not print."""
    return {c.table for c in candidates if c.field == "normal_cost" and c.is_gasb and c.table and not c.doubts}
