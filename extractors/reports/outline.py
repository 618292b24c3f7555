"""Follows a report's headings from page to page, so that each line is known to be about one plan, or about health."""

import re
from dataclasses import dataclass, replace

from extractors.reports.cover import Cover
from extractors.reports.dates import When, whole_dates
from extractors.reports.name_words import HEALTH
from extractors.reports.names import Name
from extractors.reports.numbers import find_scale

_HEALTH_PROSE = re.compile(r"(?i)\bopeb\b|other post-? ?(?:employment|retirement)|retiree health|health ?care|medical")
_PENSION_PROSE = re.compile(r"(?i)(?<!than )\bpension|retirement (?:system|plan|fund)")
_PENSION_HEADING = re.compile(r"(?i)(?<!than )\bpensions?\b|\bretirement (?:system|plan|fund|benefits)")
_NEW_NOTE = re.compile(r"(?i)note \w{1,4}\b|required supplementa|statistical section|combining (?:statement|sched)")
_CONTINUED = re.compile(r"(?i)\bcont(?:inued|'?d)?\b")
_RUN_IN = re.compile(r"(?:\(?\w{1,2}[.)] )?([A-Z][^.:]{3,90}?)(?:\. |: | - )(?=[A-Z])")
_DEFINITION = re.compile(r"(?i)(?:single|multiple).employer|cost.sharing|participates? in|contributes to")
_DATED_HEADING = re.compile(r"(?i)as of|ended|ending|valuation|measurement|^\W*[a-z]+ \d+, \d+(?: and \d+)?\W*$")
_MOST_HEALTH = 3


@dataclass(frozen=True, slots=True)
class Subject:
    """A heading that names a plan, with the one that stood before it."""

    name: Name
    page: int
    previous: "Subject | None"
    is_heading: bool = True


@dataclass(frozen=True, slots=True)
class Setting:
    """What the lines above say about a line. `health` is positive where they speak of other benefits."""

    subject: Subject | None = None
    health: int = 0
    scale: float | None = None
    when: When | None = None


def is_heading(text: str) -> bool:
    words = text.split()
    long = [word for word in words if len(word) > 3 and word[0].isalpha()]
    if not words or len(words) > 18 or text[-1] in ",;" or words[0].islower() and len(words[0]) > 2:
        return False
    return sum(word[0].isupper() for word in long) >= 0.7 * len(long) and (text[-1] != "." or text.isupper())


class Outline:
    def __init__(self, cover: Cover) -> None:
        self.cover, self.namer = cover, cover.namer
        self.setting = Setting()
        self.page = 0
        self.title_key = self.namer.key(cover.title)

    def turn_to(self, page: int, text: str) -> None:
        subject, health = (self.setting.subject, self.setting.health) if page == self.page + 1 else (None, 0)
        if not self.cover.is_government:
            health = max(health, 0) if HEALTH.search(text) else 0
            subject = subject if subject and page - subject.page <= 2 else None
        self.page, self.setting = page, Setting(subject, min(health, 2))

    def read(self, text: str, is_furniture: bool = False) -> Setting:
        """Takes in the next line. Furniture is what may be a running header or footer."""
        if (scale := find_scale(text)) and (len(text) < 70 or is_heading(text) or text.rstrip(":.").endswith(")")):
            self.setting = replace(self.setting, scale=scale)
        if is_heading(text):
            self._heading(text, is_furniture)
        elif (run_in := _RUN_IN.match(text)) and is_heading(run_in[1]):
            self._heading(run_in[1], False)
            self._prose(text[run_in.end() :])
        else:
            self._prose(text)
        return self.setting

    def read_sentence(self, text: str) -> None:
        """Where no heading names the plan, a government's note opens by saying which plan it is about."""
        subject = self.setting.subject
        if not self.cover.is_government or (subject and subject.is_heading and subject.name.key):
            return
        names = self.namer.mentions(text) if _DEFINITION.search(text) else []
        if names and all(name.key <= names[0].key or name.key >= names[0].key for name in names):
            self.setting = replace(self.setting, subject=Subject(names[0], self.page, subject, False))

    def _heading(self, text: str, is_furniture: bool) -> None:
        setting = self.setting
        if (dates := whole_dates(text)) and _DATED_HEADING.search(text):
            setting = replace(setting, when=dates[0])
        name = self.namer.name(text)
        is_own_title = is_furniture and not self.cover.is_government and name and name.key <= self.title_key
        is_continued = _CONTINUED.search(text)
        if self.namer.is_other_benefit(text):
            setting = replace(setting, health=_MOST_HEALTH)
        elif is_own_title or (is_continued and not (name and name.key - {"general"})):
            pass
        elif name and name.key:
            is_pension = name.is_formal and not (is_furniture and setting.health == _MOST_HEALTH)
            health = -1 if is_pension else setting.health
            setting = replace(setting, subject=Subject(name, self.page, setting.subject), health=health)
        elif _NEW_NOTE.match(text) and not is_furniture:
            setting = replace(setting, subject=None, health=0)
        elif _PENSION_HEADING.search(text):
            setting = replace(setting, health=-1)
        self.setting = setting

    def _prose(self, text: str) -> None:
        step = bool(_HEALTH_PROSE.search(text)) - bool(_PENSION_PROSE.search(text))
        if step:
            self.setting = replace(self.setting, health=max(-2, min(self.setting.health + step, _MOST_HEALTH)))
