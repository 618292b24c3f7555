"""Gives each candidate to the plan that it is about."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass
from functools import cached_property

from extractors.reports.candidates import Candidate, Scope
from extractors.reports.cover import Cover
from extractors.reports.name_words import GROUPS, word_set
from extractors.reports.names import Key, Name
from extractors.reports.roster import Member, local_name

ASSUMPTIONS = word_set(
    """discount_rate gasb_discount_rate inflation wage_growth salary_growth cost_method cola_type cola_rate cola_cap
    ldrom_rate retirement_age"""
)
_COMMON_TO_ALL = ASSUMPTIONS | {"measured", "valued"}
_NAMED_EARLIER = "its plan is named only on an earlier page"
_OPENS_WITH_MEMBERS = re.compile(
    r"(?i)(?:for |under )?(?:the )?([\w'-]+(?: and [\w'-]+)?) (?:plans?|officers|employees|members|retirees)\b"
)
_MATCHED_BY_VALUE = ("aal", "tpl", "ava", "mva", "payroll", "benefit_payments")


@dataclass
class Attribution:
    members: list[Member]
    cover: Cover
    shared_pages: set[int]
    """The pages that speak of a share in a cost-sharing plan."""

    def assign(self, candidates: list[Candidate]) -> None:
        """Sets `plans`, which stays empty for a figure of some other plan, or of none that can be told."""
        if len(self.members) == 1 and not self.cover.is_government:
            for candidate in candidates:
                self._assign_to_the_only_plan(candidate)
            return
        unlabelled = [candidate for candidate in candidates if not self._assign_by_label(candidate)]
        unnamed = self._assign_by_value(unlabelled, candidates)
        unnamed = [candidate for candidate in unnamed if not self._assign_by_setting(candidate)]
        unnamed = self._assign_by_value(unnamed, candidates)
        named_fields = {c.field for c in candidates if c.plans and c.weight >= 0.55 and not c.is_other_benefit}
        for candidate in unnamed:
            self._assign_by_default(candidate, candidate.field in named_fields and not candidate.scope)
        self._share_closing_assumptions(candidates)
        for candidate in candidates:
            if candidate.scope and candidate.scope.is_the_rest:
                named = self._in_scope(candidate.scope)
                candidate.plans = tuple(plan for plan in candidate.plans if plan not in named)

    def _in_scope(self, scope: Scope) -> tuple[int, ...]:
        """ "Police and Fire" is one plan where the report has such a plan, and otherwise two."""
        keys = [self.cover.namer.key(name) for name in scope.names]
        joint = self._matching(frozenset().union(*keys), exact=True)
        return joint or tuple(sorted({plan for key in keys for plan in self._matching(key)}))

    def _share_closing_assumptions(self, candidates: list[Candidate]) -> None:
        """Assumptions that merely follow the last plan's section, and are given for no other plan, are for all."""
        for field in ASSUMPTIONS:
            alike = [c for c in candidates if c.field == field and c.plans and not c.is_other_benefit]
            if len({c.plans for c in alike}) == 1 and all(_NAMED_EARLIER in c.doubts for c in alike):
                for candidate in alike:
                    candidate.plans = tuple(range(len(self.members)))

    def _assign_to_the_only_plan(self, candidate: Candidate) -> None:
        candidate.plans = (0,)
        own = self.cover.namer.key(self.cover.title)
        name, subject = local_name(candidate, self.cover), candidate.setting.subject
        if candidate.scope and candidate.scope.is_partial:
            name = self.cover.namer.name(" and ".join(candidate.scope.names))
        if candidate.is_total:
            candidate.weight += 0.06
        elif name and not name.key <= own and not (own and own <= name.key and name.is_formal):
            candidate.doubt(0.15 if candidate.field in ASSUMPTIONS else 0.42, f'it is for "{name.text}" alone')
        elif name and own & GROUPS - name.key and name.key & GROUPS:
            candidate.doubt(0.42, f'it is for "{name.text}" alone')
        elif (
            subject
            and subject.page == candidate.page
            and (subject.name.key & GROUPS) - own
            and not subject.name.key & own
        ):
            candidate.doubt(0.08, f'it stands under "{subject.name.text}"')

    def _assign_by_label(self, candidate: Candidate) -> bool:
        """True where a name settles the matter, be it that of a plan in the roster or not."""
        if candidate.scope and not candidate.scope.is_the_rest:
            candidate.plans = self._in_scope(candidate.scope)
            return bool(candidate.plans) or candidate.scope.is_partial
        for text in candidate.labels:
            name = self.cover.namer.name(text)
            plans = self._matching(name.key if name else self.cover.namer.key(text), exact=name is None)
            if len(plans) > 1 and candidate.setting.subject:
                plans = tuple(p for p in plans if p in self._matching(candidate.setting.subject.name.key)) or plans
            if plans or (name and name.key):
                return self._give(candidate, plans) or not plans
        return False

    def _assign_by_setting(self, candidate: Candidate) -> bool:
        if candidate.is_total and len(self.members) > 1:
            return False
        mentioned = () if candidate.scope and candidate.scope.is_the_rest else self._mentioned(candidate.sentence)
        if mentioned and self._give(candidate, mentioned):
            return True
        subject = candidate.setting.subject
        while subject:
            plans = self._matching(subject.name.key)
            if plans:
                if subject.page < candidate.page and not self.cover.is_government:
                    candidate.doubt(0.06, _NAMED_EARLIER)
                return self._give(candidate, plans)
            if subject.name.is_formal and not self._is_umbrella(subject.name):
                return self.cover.is_government
            subject = subject.previous
        return False

    def _is_umbrella(self, name: Name) -> bool:
        """A note headed "Employee Retirement Systems" is about all of them."""
        return name.key in self._over_several or (name.key == {"general"} and "general" not in name.text.lower())

    @cached_property
    def _over_several(self) -> set[Key]:
        """The headings under which more than one plan's liability stands."""
        subjects = ({a.setting.subject for a in member.anchors} for member in self.members)
        counts = Counter(key for own in subjects for key in {subject.name.key for subject in own if subject})
        return {key for key, count in counts.items() if count > 1}

    def _give(self, candidate: Candidate, plans: tuple[int, ...]) -> bool:
        if len(plans) == 1 or candidate.field in _COMMON_TO_ALL:
            candidate.plans = plans
        return bool(candidate.plans)

    def _mentioned(self, sentence: str) -> tuple[int, ...]:
        names = self.cover.namer.mentions(sentence) if sentence else []
        title = self.cover.title.lower()
        if not names and (members := _OPENS_WITH_MEMBERS.match(sentence)):
            key = self.cover.namer.key(members[1])
            return self._in_scope(Scope(tuple(members[1].split(" and ")))) if key and key <= GROUPS else ()
        return tuple(sorted({p for name in names if name.text.lower() != title for p in self._matching(name.key)}))

    def _matching(self, key: Key, exact: bool = False) -> tuple[int, ...]:
        """The plans with that very key; else those of whose names it is part; else the one that it says more of."""
        if not key:
            return ()
        keys = [(index, known) for index, member in enumerate(self.members) for known in member.keys]
        same = {index for index, known in keys if known == key}
        if same or exact:
            return tuple(sorted(same))
        wider = {index for index, known in keys if key < known}
        narrower = {index for index, known in keys if known < key}
        if not wider and any((key - known) & GROUPS - {"municipal", "general"} for _, known in keys if known < key):
            return tuple(sorted(narrower)) if len(narrower) > 1 else ()
        return tuple(sorted(wider or narrower))

    def _assign_by_value(self, unnamed: list[Candidate], candidates: list[Candidate]) -> list[Candidate]:
        """A record that repeats a figure of a known plan is about that plan. Gives back those still unknown."""
        known: dict[int, set[int]] = defaultdict(set)
        for candidate in candidates:
            if candidate.field in _MATCHED_BY_VALUE and len(candidate.plans) == 1 and not candidate.is_other_benefit:
                known[round(candidate.number)].update(candidate.plans)
        owners: dict[object, set[int]] = defaultdict(set)
        for candidate in unnamed:
            if candidate.field in _MATCHED_BY_VALUE and candidate.number > 5000 * candidate.step:
                owners[candidate.record] |= known.get(round(candidate.number), set())
        for candidate in unnamed:
            if len(owners[candidate.record]) == 1:
                candidate.plans = tuple(owners[candidate.record])
        return [candidate for candidate in unnamed if not candidate.plans]

    def _assign_by_default(self, candidate: Candidate, is_named_elsewhere: bool) -> None:
        totals = tuple(index for index, member in enumerate(self.members) if member.is_total)
        if candidate.field in _COMMON_TO_ALL:
            candidate.plans = tuple(range(len(self.members)))
            if self.cover.is_government and candidate.page in self.shared_pages:
                candidate.doubt(0.2, "its page is about a share of a cost-sharing plan")
            if len(self.members) > 1:
                doubt = 0.07 if is_named_elsewhere else 0.03
                candidate.doubt(doubt, "the report does not say which of its plans this is for")
        elif len(self.members) == 1 or (self.cover.is_government and not self.members[1].anchors):
            candidate.plans = (0,) if self.members[0].anchors else ()
        elif candidate.table or candidate.field in _MATCHED_BY_VALUE:
            candidate.plans = totals
