"""Follows a report's headings from page to page, so that each line is known to be about one plan, or about health."""

import re
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import lru_cache

from extractors.reports.cover import Cover
from extractors.reports.dates import When, whole_dates
from extractors.reports.name_words import HEALTH, HEALTH_PLAN
from extractors.reports.names import Name
from extractors.reports.numbers import find_scale

_PENSION_PROSE = re.compile(r"(?i)(?<!than )\bpension")
_PENSION_HEADING = re.compile(
    r"(?i)(?<!than )\bpensions?\b|\bretirement (?:system|plan|fund|benefits)|gasb.{0,15}6[78]"
)
_NEW_NOTE = re.compile(r"(?i)note \w{1,4}\b|required supplementa|statistical section|combining (?:statement|sched)")
_CONTINUED = re.compile(r"(?i)\bcont(?:inued|'?d)?\b")
_ALL_PLANS = re.compile(r"(?i)(?:^|- )(?:totals?|combined|all (?:plans|systems|divisions|groups))(?: \w+)?$")
_RUN_IN = re.compile(r"(?:\(?\w{1,2}[.)] )?([A-Z][^.:]{3,90}?)(?:\. |: | - )(?=[A-Z])")
_VERB = re.compile(r"\b(?:is|are|was|were|has|have|participates|contributes|provides|covers|administers|sponsors)\b")
_DEFINITION = re.compile(r"(?i)(?:single|multiple).employer|cost.sharing|participates? in|contributes to")
_FUNDED_STATUS = re.compile(
    r"(?i)\b(?:was|is) [\d.]+ ?(?:%|percent) funded|accrued liability[^.$]{0,90}\b(?:was|is) \$"
)
_SHARED = re.compile(r"(?i)cost.sharing")
_OWN = re.compile(r"(?i)single.employer|agent,? multiple")
_DATED_HEADING = re.compile(r"(?i)as of|ended|ending|valuation|measurement|^\W*[a-z]+ \d+, \d+(?: and \d+)?\W*$")
_TOP_OF_PAGE = 6
"""Lines within which a heading titles its page."""


class Health(IntEnum):
    """How firmly the lines above turn to benefits other than pensions, and so how long that lasts."""

    NO = 0
    IN_PASSING = 1
    TO_NEXT_HEADING = 2
    FOR_THE_SECTION = 3


@dataclass(frozen=True, slots=True)
class Subject:
    """A heading that names a plan, with the one that stood before it."""

    name: Name
    page: int
    previous: "Subject | None"
    is_heading: bool = True
    titles_page: bool = False


@dataclass(frozen=True, slots=True)
class Setting:
    """What the lines above say about a line."""

    subject: Subject | None = None
    health: Health = Health.NO
    scale: float | None = None
    when: When | None = None
    has_health_heading: bool = False
    """Whether it is a heading on this very page that turns to other benefits."""


@lru_cache(maxsize=4096)
def is_heading(text: str) -> bool:
    words = text.split()
    if not words or len(words) > 18 or text[-1] in ",;" or (words[0].islower() and len(words[0]) > 2):
        return False
    long = [word for word in words if len(word) > 3 and word[0].isalpha()]
    is_capitalised = sum(word[0].isupper() for word in long) >= 0.7 * len(long)
    return is_capitalised and (text[-1] != "." or text.isupper()) and not _VERB.search(text)


class Outline:
    def __init__(self, cover: Cover) -> None:
        self.cover, self.namer = cover, cover.namer
        self.setting = Setting()
        self.page = self.line = 0
        self.follows_heading = False
        self.shared: Subject | None = None
        self.title_key = self.namer.key(cover.title)

    def turn_to(self, page: int, text: str) -> None:
        """A government's notes run on from page to page; a plan's own report starts afresh on most."""
        subject, health = (self.setting.subject, self.setting.health) if page == self.page + 1 else (None, Health.NO)
        mentions = len(HEALTH.findall(text)) if health else 0
        stays_on_health = 2 * mentions > len(_PENSION_PROSE.findall(text))
        if self.cover.is_government:
            lingers = health != Health.TO_NEXT_HEADING and not _PENSION_PROSE.search(text[:300])
            health = health if stays_on_health else min(health, Health.IN_PASSING) if lingers else Health.NO
        else:
            stays_on_health = stays_on_health and (mentions >= 3 or bool(HEALTH_PLAN.search(text)))
            health = health if stays_on_health and health == Health.FOR_THE_SECTION else Health.NO
            subject = subject if subject and subject.titles_page and page - subject.page <= 3 else None
        self.page, self.line, self.setting = page, 0, Setting(subject, health)

    def read(self, text: str, is_furniture: bool = False) -> None:
        """Takes in the next line. Furniture is what may be a running header or footer."""
        self.line += 1
        heads = is_heading(text)
        if (scale := find_scale(text)) and (len(text) < 70 or heads or text.rstrip(":.").endswith(")")):
            self.setting = replace(self.setting, scale=scale)
        if heads:
            self._heading(text, is_furniture)
        elif (run_in := _RUN_IN.match(text)) and is_heading(run_in[1]):
            self._heading(run_in[1], False)
            self._prose(text[run_in.end() :])
        else:
            self._prose(text)
        self.follows_heading = heads

    def pass_table(self) -> None:
        self.follows_heading = False

    def read_sentence(self, text: str) -> None:
        """Where no heading names the plan, a government's note says which plan it is about, or how that is funded."""
        self._follow_kind(text)
        subject = self.setting.subject
        is_headed = subject and subject.is_heading and subject.name.key - {"general"} and self.page - subject.page < 2
        if not self.cover.is_government or is_headed or not (_DEFINITION.search(text) or _FUNDED_STATUS.search(text)):
            return
        names = self.namer.mentions(text)
        if names and all(name.key <= names[0].key or name.key >= names[0].key for name in names):
            self.setting = replace(self.setting, subject=Subject(names[0], self.page, subject, False))

    def _follow_kind(self, text: str) -> None:
        """A sentence that defines a plan of one's own ends the passage about a cost-sharing one."""
        is_shared, is_own, subject = _SHARED.search(text), _OWN.search(text), self.setting.subject
        if is_shared and not is_own:
            self.shared = subject
        elif is_own and not is_shared and self.cover.is_government and subject and subject is self.shared:
            self.setting = replace(self.setting, subject=None)

    def _heading(self, text: str, is_furniture: bool) -> None:
        subject, health, when = self.setting.subject, self.setting.health, self.setting.when
        if (dates := whole_dates(text)) and _DATED_HEADING.search(text):
            when = dates[0]
        if health == Health.TO_NEXT_HEADING and not self.follows_heading:
            health = Health.NO
        name = self.namer.name(text)
        is_own_title = (
            not self.cover.is_government and name and name.key <= self.title_key and not self.namer.is_taught(text)
        )
        joins_health_title = self.follows_heading and health > Health.IN_PASSING and self.line <= _TOP_OF_PAGE
        is_health = self.namer.is_other_benefit(text)
        if is_health:
            health = max(health, Health.FOR_THE_SECTION if HEALTH_PLAN.search(text) else Health.TO_NEXT_HEADING)
        elif (is_own_title and is_furniture and self.line != 2) or (
            _CONTINUED.search(text) and not (name and name.key - {"general"})
        ):
            pass
        elif name and name.key:
            subject = Subject(name, self.page, subject, titles_page=self.line <= _TOP_OF_PAGE)
            health = Health.NO if name.is_formal and not joins_health_title else health
        elif _ALL_PLANS.search(text):
            subject = None
        elif _NEW_NOTE.match(text) and not is_furniture and not self.follows_heading:
            subject, health = None, Health.NO
        elif _PENSION_HEADING.search(text) and not joins_health_title:
            health = Health.NO
        is_headed = bool(health) and (is_health or self.setting.has_health_heading)
        self.setting = Setting(subject, health, self.setting.scale, when, is_headed)

    def _prose(self, text: str) -> None:
        health = self.setting.health
        if HEALTH_PLAN.search(text):
            is_mixed = _PENSION_PROSE.search(text) and not self.cover.is_government
            health = health if is_mixed else max(health, Health.IN_PASSING)
        elif health == Health.IN_PASSING and _PENSION_PROSE.search(text):
            health = Health.NO
        if health != self.setting.health:
            self.setting = replace(self.setting, health=health)
