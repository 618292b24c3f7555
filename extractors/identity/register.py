"""The ids that plans have been given. A folder keeps its register, so that no later file changes an id."""

from collections.abc import Iterator
from itertools import count

from msgspec import Struct

from extractors.identity.grouping import Group
from extractors.identity.mentions import Mention
from extractors.identity.names import plain, reduce_name

_SMALL_WORDS = {"of", "the", "and", "for", "retirement", "system", "pension", "plan", "fund", "trust"}
_LONGEST_ID = 48


class Register(Struct):
    ids: dict[str, str] = {}
    """By the key of each mention ever seen."""
    names: dict[str, str] = {}
    """By state and reduced name, so that a plan gets its id back when its only file is replaced by another."""

    def assign(self, groups: list[Group]) -> dict[Mention, str]:
        """A mention keeps the id it has. A new one takes its group's, and a new group gets one of its own."""
        in_use = {self.ids[m.key] for group in groups for m in group.mentions if m.key in self.ids}
        ever_used = set(self.ids.values())
        for group in groups:
            known = [self.ids[mention.key] for mention in group.mentions if mention.key in self.ids]
            idle = [self.names[key] for key in _name_keys(group) if key in self.names and self.names[key] not in in_use]
            plan_id = (known + idle)[0] if known or idle else next(i for i in _new_ids(group) if i not in ever_used)
            in_use.add(plan_id)
            ever_used.add(plan_id)
            for mention in group.mentions:
                self.ids.setdefault(mention.key, plan_id)
            for key in _name_keys(group):
                self.names.setdefault(key, plan_id)
        return {mention: self.ids[mention.key] for group in groups for mention in group.mentions}


def _name_keys(group: Group) -> Iterator[str]:
    for mention in group.mentions:
        name = reduce_name(mention.name, mention.plan.state)
        if name.is_distinctive and mention.plan.ppd_id is None:
            yield f"{mention.plan.state or ''}/{name.words}"


def _new_ids(group: Group) -> Iterator[str]:
    """Such as tx-texas-teachers: safe in a file name and in an address, whatever the plan is called."""
    first = group.mentions[0]
    state = next((m.plan.state.lower() for m in group.mentions if m.plan.state), "")
    short_name = min((first.name, *first.plan.other_names), key=len) if first.source == "ppd" else first.name
    words = [w for w in plain(short_name).split() if w.isascii() and w.isalnum() and w not in {*_SMALL_WORDS, state}]
    words = [state or "us", *(word[:20] for word in words or ["plan"])]
    # The place comes first in a long name, and what sets a plan apart from its sisters comes last.
    while len(stem := "-".join(words)) > _LONGEST_ID:
        del words[(len(words) + 1) // 2]
    yield stem
    yield from (f"{stem}-{number}" for number in count(2))
