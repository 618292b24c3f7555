"""Gathering mentions into plans. The result depends on the set of mentions, never on their order."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import combinations

from rapidfuzz import fuzz, process

from extractors.identity.evidence import ALIKE, Evidence, weigh
from extractors.identity.mentions import Mention


@dataclass(eq=False)
class Group:
    """Mentions of one plan, the most authoritative first."""

    mentions: list[Mention]

    def admits(self, other: "Group") -> bool:
        """A plan has one state and one PPD number, and no report names it twice."""
        both = self.mentions + other.mentions
        states, numbers = {m.plan.state for m in both} - {None}, {m.plan.ppd_id for m in both} - {None}
        reports = [m.sha256 for m in both if m.source == "report"]
        return len(states) < 2 and len(numbers) < 2 and len(set(reports)) == len(reports)


@dataclass
class Grouping:
    group_of: dict[Mention, Group]
    matched_by: dict[Mention, str] = field(default_factory=dict)
    doubts: list[tuple[Mention, Mention, Evidence]] = field(default_factory=list)
    """Pairs that were not merged, strongest first."""

    def groups(self) -> list[Group]:
        return list(dict.fromkeys(self.group_of.values()))

    def may_join(self, one: Mention, other: Mention) -> bool:
        return self.group_of[one] is not self.group_of[other] and self.group_of[one].admits(self.group_of[other])

    def join(self, one: Mention, other: Mention, reason: str) -> None:
        kept, absorbed = self.group_of[one], self.group_of[other]
        if kept is not absorbed:
            kept.mentions = sorted(kept.mentions + absorbed.mentions, key=Mention.order)
            self.group_of.update(dict.fromkeys(absorbed.mentions, kept))
            self.matched_by.setdefault(other, reason)
            if one is not kept.mentions[0]:
                self.matched_by.setdefault(one, reason)


def group_mentions(mentions: Iterable[Mention]) -> Grouping:
    """Merge on the strongest evidence first, so that a plan goes to its best match and not to its first."""
    ordered = sorted(mentions, key=Mention.order)
    grouping = Grouping({mention: Group([mention]) for mention in ordered})
    first_with_key: dict[str, Mention] = {}
    for mention in ordered:
        reason = "name" if mention.plan.ppd_id is None else "ppd_id"
        grouping.join(first_with_key.setdefault(mention.key, mention), mention, reason)

    distinct = _without_reprints(ordered, grouping)
    pairs = ((distinct[i], distinct[j]) for i, j in sorted(_candidate_pairs(distinct)))
    weighed = [(one, other, found) for one, other in pairs if (found := weigh(one, other))]
    weighed.sort(key=lambda pair: (pair[2].verdict == "same", pair[2].strength), reverse=True)
    rivals = _names_with_rivals(weighed)
    for one, other, evidence in weighed:
        if not grouping.may_join(one, other):
            continue
        if evidence.verdict != "same":
            grouping.doubts.append((one, other, evidence))
        elif {one, other} & rivals and "figures" not in evidence.reason:
            grouping.doubts.append(
                (one, other, Evidence("namesake", evidence.strength, "several plans have this name"))
            )
        else:
            grouping.join(one, other, evidence.reason)
    return grouping


def _without_reprints(mentions: list[Mention], grouping: Grouping) -> list[Mention]:
    """Join reports that say just the same of a plan, so that many copies cost no more to compare than one."""
    first: dict[object, Mention] = {}
    for mention in mentions:
        is_report = mention.source == "report" and mention.figures
        content = (mention.plan, frozenset(mention.figures.items())) if is_report else mention
        grouping.join(first.setdefault(content, mention), mention, "name and figures")
    return list(first.values())


def _names_with_rivals(weighed: list[tuple[Mention, Mention, Evidence]]) -> set[Mention]:
    """Mentions whose name fits, equally well, plans that cannot be one another."""
    best: dict[Mention, tuple[Evidence, list[Mention]]] = {}
    for one, other, evidence in weighed:
        for mention, match in ((one, other), (other, one)):
            first, matches = best.setdefault(mention, (evidence, []))
            if evidence.verdict == "same" and evidence.strength == first.strength:
                matches.append(match)
    return {mention for mention, (_, matches) in best.items() if matches and not Group(matches).admits(Group([]))}


def _candidate_pairs(mentions: list[Mention]) -> set[tuple[int, int]]:
    """Positions of the mentions that share a state, or lack one, and have like names or a figure in common."""
    by_state = defaultdict(list)
    for position, mention in enumerate(mentions):
        if mention.plan.plan_id is None and mention.plan.same_as is None:
            by_state[mention.plan.state].append(position)
    pairs: set[tuple[int, int]] = set()
    for state, positions in by_state.items():
        block = {p: mentions[p] for p in sorted({*positions, *by_state.get(None, ())})}
        if any(mention.plan.ppd_id is None for mention in block.values()):
            pairs.update(_with_like_names(block, state), _with_a_common_figure(block))
    return {(i, j) for i, j in pairs if i < j and Group([mentions[i]]).admits(Group([mentions[j]]))}


def _with_like_names(block: dict[int, Mention], state: str | None) -> Iterator[tuple[int, int]]:
    holders = defaultdict(list)
    for position, mention in block.items():
        for name in mention.reduced_names(state):
            holders[name.words or "-"].append(position)
    names = list(holders)
    likeness = process.cdist(names, names, scorer=fuzz.token_set_ratio, score_cutoff=ALIKE, dtype="uint8")
    for one, other in zip(*likeness.nonzero(), strict=True):
        yield from ((i, j) for i in holders[names[one]] for j in holders[names[other]])


def _with_a_common_figure(block: dict[int, Mention]) -> Iterator[tuple[int, int]]:
    holders = defaultdict(list)
    for position, mention in block.items():
        for key, value in mention.figures.items():
            holders[key, f"{value:.2e}"].append(position)
    for positions in holders.values():
        yield from combinations(positions, 2)
