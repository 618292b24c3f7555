"""Which plans a report covers, worked out from the names over its liabilities."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from itertools import combinations

from extractors.reports.candidates import Candidate, Dating
from extractors.reports.cover import Cover
from extractors.reports.name_words import GROUPS
from extractors.reports.names import Key, Name
from extractors.reports.ownership import Ownership

_LEAST_WEIGHT = 0.5


@dataclass(eq=False)
class Member:
    """A plan of the roster, under all the keys by which the report names it."""

    keys: Counter[Key] = field(default_factory=Counter)
    names: list[Name] = field(default_factory=list)
    anchors: list[Candidate] = field(default_factory=list)
    is_total: bool = False

    @property
    def key(self) -> Key:
        return self.keys.most_common(1)[0][0] if self.keys else frozenset()

    @property
    def is_mixed(self) -> bool:
        """Whether several plans' tables stand under this one name."""
        dated = [a for a in self.anchors if a.dating == Dating.OWN and a.is_proven and not a.doubts]
        return any(
            (a.field, a.when) == (b.field, b.when) and a.table != b.table and not 0.995 < a.number / b.number < 1.005
            for a, b in combinations(dated, 2)
        )

    def absorb(self, other: "Member") -> None:
        self.keys += other.keys
        self.names += other.names
        self.anchors += other.anchors

    def shares_a_figure(self, other: "Member") -> bool:
        return any(_is_same_figure(mine, theirs) for mine in self.anchors for theirs in other.anchors)

    def has_own_figures(self, others: list["Member"]) -> bool:
        """False for a heading that merely stands above other plans' tables."""
        theirs = [anchor for other in others for anchor in other.anchors]
        return 2 * sum(any(_is_same_figure(mine, t) for t in theirs) for mine in self.anchors) < len(self.anchors)

    def contradicts(self, other: "Member") -> bool:
        """Whether the two differ too much in size, or at one date, to be one plan."""
        pairs = [(a, b) for a in self.anchors for b in other.anchors if a.when and b.when]
        close = [(a, b) for a, b in pairs if a.when and b.when and abs(a.when.year - b.when.year) <= 1]
        agreed: dict[object, bool] = defaultdict(bool)
        for a, b in close:
            if a.field == b.field and a.when == b.when:
                agreed[a.field, a.when] |= a.agrees_with(b)
        if not all(agreed.values()) and not self.shares_a_figure(other):
            return True
        if 2 * sum(agreed.values()) < len(agreed):
            return True
        return bool(close) and not any(0.75 < a.number / b.number < 1.33 for a, b in close)


def _is_same_figure(first: Candidate, second: Candidate) -> bool:
    least_steps = 1000 if first.when and first.when == second.when else 5000
    return first.number > least_steps * max(first.step, second.step) and first.agrees_with(second)


def anchors_of(candidates: list[Candidate]) -> list[Candidate]:
    """The liabilities that are sure enough to show that there is a plan."""
    pensions = [c for c in candidates if not c.is_other_benefit and c.weight >= _LEAST_WEIGHT]
    return [c for c in pensions if c.field in ("aal", "tpl")]


def local_name(candidate: Candidate, cover: Cover) -> Name | None:
    """The plan that a figure's own labels name."""
    return next((name for text in candidate.labels if (name := cover.namer.name(text)) and name.key), None)


def find_members(candidates: list[Candidate], remarks: list[Candidate], cover: Cover) -> list[Member]:
    """The report's own plans. One member with no keys stands for the only plan of a report that has just one."""
    anchors = anchors_of(candidates)
    if cover.is_government:
        _mark_totals(anchors, candidates, cover)
        return _own_plans(anchors, Ownership(candidates, remarks, cover), cover)
    members = _merged(_grouped(anchors, cover))
    # The aggregate cost method has no accrued liability.
    anchors = anchors or [c for c in candidates if c.field == "ava" and c.weight >= 0.6 and not c.is_other_benefit]
    members = [member for member in members if _is_a_plan(member, cover)]
    return members if len(members) > 1 else [Member(anchors=anchors)] if anchors else []


def _own_plans(anchors: list[Candidate], owner: Ownership, cover: Cover) -> list[Member]:
    members = _merged(_grouped(anchors, cover))
    named = [member for member in members if owner.owns(member.keys, member.names, member.anchors)]
    claimed = {anchor for member in members for anchor in member.anchors}
    rest = Member(anchors=[anchor for anchor in anchors if anchor not in claimed])
    if not named and rest.anchors and rest.has_own_figures(members) and owner.owns((), [], rest.anchors):
        return [rest]
    funds = (Member(Counter([name.key]), [name]) for name in owner.without_a_liability())
    return named + [fund for fund in funds if not any(_is_akin(fund, member) for member in named)]


def _mark_totals(anchors: list[Candidate], candidates: list[Candidate], cover: Cover) -> None:
    """A liability that is the sum of several plans' is no one plan's, whichever heading it follows."""
    by_date: dict[object, dict[Key, float]] = defaultdict(dict)
    for anchor in anchors:
        subject = anchor.setting.subject
        name = local_name(anchor, cover) or (subject.name if subject and subject.titles_page else None)
        if name and anchor.when and not anchor.is_total:
            by_date[anchor.field, anchor.when][name.key] = anchor.number
    sums = [sum(figures.values()) for figures in by_date.values() if _are_several(list(figures.values()))]
    for anchor in anchors:
        if not local_name(anchor, cover) and any(abs(anchor.number / total - 1) < 0.0005 for total in sums):
            for other in candidates:
                if other.table and other.table == anchor.table and not local_name(other, cover):
                    other.is_total = True
                    other.doubt(0.45, "it is the sum of several plans' figures")


def _are_several(figures: list[float]) -> bool:
    return len(set(figures)) == len(figures) > 1 and max(figures) < 0.99 * sum(figures)


def _grouped(anchors: list[Candidate], cover: Cover) -> list[Member]:
    members: dict[Key, Member] = {}
    named = [anchor for anchor in anchors if local_name(anchor, cover)]
    repeats = {
        anchor.table
        for anchor in anchors
        if anchor not in named and any(_is_same_figure(anchor, other) for other in named)
    }
    for anchor in anchors:
        name, subject = local_name(anchor, cover), anchor.setting.subject
        if name is None and subject and not anchor.is_total and (cover.is_government or anchor.table not in repeats):
            name = subject.name if cover.is_government or subject.page == anchor.page else None
        if name:
            member = members.setdefault(name.key, Member())
            member.absorb(Member(Counter([name.key]), [name], [anchor]))
    return list(members.values())


def _merged(members: list[Member]) -> list[Member]:
    """Joins the names that stand over the same figures, then those of which one is short for the other."""
    merged: list[Member] = []
    for member in sorted(members, key=lambda member: (member.is_mixed, -len(member.anchors))):
        sharing = [other for other in merged if other.shares_a_figure(member)]
        akin = sharing or [other for other in merged if _is_akin(member, other)]
        same = [other for other in akin if not other.contradicts(member)]
        if len(same) == 1:
            same[0].absorb(member)
        elif not sharing or member.has_own_figures(sharing):
            merged.append(member)
    return merged


def _is_akin(first: Member, second: Member) -> bool:
    return any(a <= b or b <= a or (a & GROUPS and a & GROUPS == b & GROUPS) for a in first.keys for b in second.keys)


def _is_a_plan(member: Member, cover: Cover) -> bool:
    """A class of members is never called a plan, unless the report's title says that it covers several."""
    if any(word.startswith(("tier", "group")) for word in member.key) or not any(a.table for a in member.anchors):
        return False
    if any(name.is_formal for name in member.names) or cover.title.lower().endswith(("plans", "systems", "funds")):
        return True
    printed = sum(count for name, count in cover.names.items() if cover.namer.key(name) in member.keys)
    return printed >= 2
