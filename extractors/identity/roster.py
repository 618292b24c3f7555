"""The list of plans: the groups of mentions, their ids, and what the user has settled."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from rapidfuzz import process

from extractors.identity.grouping import Grouping, group_mentions
from extractors.identity.mentions import Mention
from extractors.identity.names import names_share_of
from extractors.identity.register import Register

Row = dict[str, Any]
KEEP_APART = "none"


@dataclass
class Roster:
    plans: dict[str, Row] = field(default_factory=dict)
    """Rows of the `plans` table, by id."""
    matches: dict[Mention, Row] = field(default_factory=dict)
    """Rows of the `plan_matches` table. A mention whose `plan_id` is None gives no facts."""


def build_roster(mentions: Iterable[Mention], register: Register) -> Roster:
    """Identify every mention, adding the new ones to `register`."""
    mentions = sorted(mentions, key=Mention.order)
    orders = list(filter(_is_order, mentions))
    grouping = group_mentions(m for m in mentions if m.plan.plan_id is None)
    ids = register.assign(grouping.groups())
    merged_into, settled, faults = _follow_orders(orders, ids)

    members = defaultdict(list)
    for mention in mentions:
        if mention in ids:
            members[_final(ids[mention], merged_into)].append(mention)
    roster = Roster({plan_id: _describe(plan_id, found) for plan_id, found in sorted(members.items())})
    for former in sorted(merged_into):
        roster.plans[_final(former, merged_into)]["former_ids"].append(former)
    for mention in mentions:
        plan_id = _final(ids.get(mention) or _given(mention.plan.plan_id), merged_into)
        roster.matches[mention] = {
            "document": mention.document,
            "sha256": mention.sha256,
            "name_in_document": mention.plan.name,
            "plan_id": plan_id if plan_id in roster.plans else None,
            "matched_by": "user" if _is_order(mention) else grouping.matched_by.get(mention, "first mention"),
            "candidate_plan_id": None,
            "note": faults.get(mention),
        }
    _note_doubts(roster, grouping, {_final(plan_id, merged_into) for plan_id in settled})
    _link_parts_to_totals(roster)
    _link_employers_to_systems(roster)
    return roster


def _is_order(mention: Mention) -> bool:
    return mention.plan.plan_id is not None or mention.plan.same_as is not None


def _given(plan_id: str | None) -> str:
    return (plan_id or "").strip().lower()


def _final(plan_id: str, merged_into: dict[str, str]) -> str:
    while plan_id in merged_into:
        plan_id = merged_into[plan_id]
    return plan_id


def _follow_orders(
    orders: list[Mention], ids: dict[Mention, str]
) -> tuple[dict[str, str], set[str], dict[Mention, str]]:
    """The merges that the user asks for, the plans to be kept apart, and the orders that name no known plan."""
    known = set(ids.values())
    merged_into: dict[str, str] = {}
    settled, faults = set(), {}
    for order in orders:
        plan_id, target = ids.get(order) or _given(order.plan.plan_id), _given(order.plan.same_as)
        if unknown := next((i for i in (plan_id, target) if i and i != KEEP_APART and i not in known), None):
            nearest = process.extractOne(unknown, sorted(known))
            faults[order] = f"no plan has the id '{unknown}'" + (f"; the nearest is '{nearest[0]}'" if nearest else "")
        elif target == KEEP_APART:
            settled.add(plan_id)
        elif target and _final(plan_id, merged_into) != _final(target, merged_into):
            merged_into[_final(plan_id, merged_into)] = _final(target, merged_into)
    return merged_into, settled, faults


def _describe(plan_id: str, mentions: list[Mention]) -> Row:
    plans, name = [mention.plan for mention in mentions], mentions[0].name
    months = Counter(plan.year_end_month for plan in plans if plan.year_end_month)
    from_ppd = [m.plan.year_end_month for m in mentions if m.source == "ppd" and m.plan.year_end_month]
    return {
        "plan_id": plan_id,
        "plan_name": name,
        "state": next((plan.state for plan in plans if plan.state), None),
        "ppd_id": next((plan.ppd_id for plan in plans if plan.ppd_id is not None), None),
        "other_names": sorted({other for m in mentions for other in (m.name, *m.plan.other_names)} - {name}),
        "year_end_month": next(iter(from_ppd or [month for month, _ in months.most_common()]), None),
        "is_total": any(plan.is_total for plan in plans),
        "part_of": None,
        "possible_duplicate_of": None,
        "former_ids": [],
    }


def _note_doubts(roster: Roster, grouping: Grouping, settled: set[str]) -> None:
    """Mark the lesser of two plans that may be one. Two plans that both have ids are merged only by the user."""
    late = "a later file shows them to be one plan, but each already had an id"
    doubts = [(group.mentions[0], mention, True, late) for group in grouping.groups() for mention in group.mentions]
    doubts += [
        (one, other, evidence.verdict == "maybe", evidence.reason)
        for one, other, evidence in grouping.doubts
        if grouping.may_join(one, other)
    ]
    rank: dict[str, int] = {}
    for match in roster.matches.values():
        rank.setdefault(match["plan_id"], len(rank))
    for one, other, counts_twice, reason in doubts:
        greater, lesser = sorted((roster.matches[one], roster.matches[other]), key=lambda match: rank[match["plan_id"]])
        if greater["plan_id"] == lesser["plan_id"] or lesser["plan_id"] in settled or lesser["candidate_plan_id"]:
            continue
        lesser.update(candidate_plan_id=greater["plan_id"], note=reason)
        plan = roster.plans[lesser["plan_id"]]
        if counts_twice and not plan["possible_duplicate_of"]:
            plan["possible_duplicate_of"] = greater["plan_id"]


def _link_parts_to_totals(roster: Roster) -> None:
    reports = [(m, match["plan_id"]) for m, match in roster.matches.items() if m.source == "report"]
    totals = {mention.sha256: plan_id for mention, plan_id in reports if mention.plan.is_total}
    for mention, plan_id in reports:
        total = totals.get(mention.sha256)
        if total and total != plan_id and not roster.plans[plan_id]["is_total"]:
            roster.plans[plan_id]["part_of"] = roster.plans[plan_id]["part_of"] or total


def _link_employers_to_systems(roster: Roster) -> None:
    """A town's own plan within a statewide system is already in the PPD's figures for that system."""
    systems: dict[str | None, list[tuple[str, str]]] = defaultdict(list)
    for plan in roster.plans.values():
        if plan["ppd_id"] is not None:
            systems[plan["state"]] += [(name, plan["plan_id"]) for name in (plan["plan_name"], *plan["other_names"])]
    for plan in roster.plans.values():
        if plan["ppd_id"] is None and not plan["part_of"]:
            names = (plan["plan_name"], *plan["other_names"])
            within = (
                i
                for system, i in systems[plan["state"]]
                for name in names
                if names_share_of(name, system, plan["state"])
            )
            plan["part_of"] = next(within, None)
