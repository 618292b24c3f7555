"""Names that are unique within one file."""

from collections import Counter

from msgspec.structs import replace

from extractors.records import Plan


def with_unique_names(plans: list[Plan]) -> list[Plan]:
    """Plans that share a name get whatever tells them apart added to it."""
    uses = Counter(plan.name for plan in plans)
    return [plan if uses[plan.name] == 1 else _told_apart(plan) for plan in plans]


def _told_apart(plan: Plan) -> Plan:
    marks = ", ".join(str(mark) for mark in (plan.state, plan.ppd_id, plan.plan_id) if mark)
    return replace(plan, name=f"{plan.name} ({marks})", given_name=plan.name)
