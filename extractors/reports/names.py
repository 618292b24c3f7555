"""Reduces the many ways in which a report names a plan to a key: the words that set that plan apart."""

import re
from collections import Counter
from dataclasses import dataclass, field

from extractors.reports.dates import without_dates
from extractors.reports.name_words import FORMAL_NAME, GROUPS, HEALTH, NEUTRAL, NOT_DEFINED_BENEFIT, SAME_WORD

Key = frozenset[str]

_WORD = re.compile(r"[A-Za-z][A-Za-z&]*")
_CAPITALISED = r"(?:[A-Z][\w'&.-]*|of|and|the|for|&|-)"
_NOUN = r"(?:Plan|Fund|System|Trust|Association|Program|Allowance|PLAN|FUND|SYSTEM|TRUST|ASSOCIATION|PROGRAM)[sS]?\b"
_NOUN_AT = re.compile(_NOUN)
_BEFORE = re.compile(rf"(?:{_CAPITALISED} ){{1,11}}$")
_AFTER = re.compile(rf"(?: {_NOUN})*(?: (?:of|for|OF|FOR)(?: the| THE)?(?: (?:of|OF|and|[A-Z][A-Za-z'.]+)){{1,6}})?")
_ACRONYM = re.compile(r"""\((?:the |hereafter )?"?([A-Z][A-Za-z&]?[A-Z][A-Za-z&]{0,6})(?: Plan)?"?(?:\)|,| or )""")
_PLAN_ACRONYM = re.compile(r"[A-Z]{1,6}(?:RS|RF|PF|ERA|ERP)|[A-Z][a-z]+[A-Z]{1,2}[ET]RS")
_OPENING = re.compile(r"^.*(?:[a-z]{3}\.|'s|'S) (?=The |\w+ \w+ \w)|^(?:(?:of|and|the|for|&|-|a|an|in|to|by) )+", re.I)
_LETTERED = re.compile(r"\b(?:plan|tier|group) ([a-d1-6]|i{1,3})\b", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Name:
    """`is_formal` is true of "Police Pension Fund" and of an acronym for it, but not of a bare "Police"."""

    key: Key
    text: str
    is_formal: bool


def formal_names(text: str) -> list[str]:
    """The capitalised names of plans in running text."""
    names, end = [], 0
    for noun in _NOUN_AT.finditer(text):
        before = _BEFORE.search(text, max(end, noun.start() - 110), noun.start()) if noun.start() >= end else None
        after = _AFTER.match(text, noun.end())
        if before and after:
            name = _trimmed(text[before.start() : after.end()], text[before.start() - 1 : before.start()].isalpha())
            if FORMAL_NAME.search(name) or GROUPS.intersection(_plain_words(name)):
                names.append(name)
                end = after.end()
    return names


def _trimmed(name: str, is_cut: bool = False) -> str:
    name = name.partition(" ")[2] if is_cut else name
    return re.sub(r"(?: (?:of|and|OF))+$|\.(?: .*)?$(?<=[a-z]{3}\.)", "", _OPENING.sub("", _OPENING.sub("", name)))


def find_acronyms(text: str) -> dict[str, str]:
    """Each acronym that the text defines for a plan or a health benefit, with what it stands for."""
    found: dict[str, Counter[str]] = {}
    for match in _ACRONYM.finditer(text):
        before = _BEFORE.search(text, max(match.start() - 120, 0), match.start())
        if before is None:
            continue
        name = _trimmed(before[0].strip(), text[before.start() - 1 : before.start()].isalpha())
        if FORMAL_NAME.search(name) or HEALTH.search(name) or GROUPS.intersection(_plain_words(name)):
            found.setdefault(match[1], Counter())[name] += 1
    return {short: min(names, key=lambda name: (-names[name], len(name))) for short, names in found.items()}


def _plain_words(text: str) -> list[str]:
    text = re.sub(r"(?i)\bnon[- ]", "non", text.replace("'", ""))
    return [SAME_WORD.get(word, word) for word in map(str.lower, _WORD.findall(text))]


@dataclass
class Namer:
    """Reads names as one report uses them: its acronyms are known, and its own sponsor's name says nothing."""

    acronyms: dict[str, str]
    silent: frozenset[str]
    _names: dict[str, Name | None] = field(default_factory=dict)

    def spelt_out(self, text: str) -> str:
        return _WORD.sub(lambda word: self.acronyms.get(word[0], word[0]), text) if self.acronyms else text

    def key(self, text: str) -> Key:
        text = without_dates(self.spelt_out(text))
        words = _plain_words(text)
        key = {word for word in words if word not in NEUTRAL and word not in self.silent and len(word) > 1}
        key.update(match[0].lower() for match in _LETTERED.finditer(text))
        if "supplemental" in words and FORMAL_NAME.search(text) and "information" not in words:
            key.add("supplemental")
        if not key and "employees" in words and FORMAL_NAME.search(text) and "plans" not in words:
            key.add("general")
        return frozenset(key - {"tier", "group"})

    def name(self, text: str) -> Name | None:
        """The plan that a heading or label names, if it names one. The key is empty for "Pension Plan"."""
        if text not in self._names:
            self._names[text] = self._name(text)
        return self._names[text]

    def _name(self, text: str) -> Name | None:
        key, full = self.key(text), self.spelt_out(text)
        is_formal = bool(FORMAL_NAME.search(full)) or any(map(_PLAN_ACRONYM.fullmatch, _WORD.findall(text)))
        if is_formal:
            return Name(key, text, True) if len(key - GROUPS) <= 5 else None
        is_group = bool(key & GROUPS) or any(" " in word for word in key)
        is_elsewhere = re.search(r"(?i)general (?:information|fund|inflation|wage|oblig|admin)|regular \w+ ben", text)
        return Name(key, text, False) if is_group and len(key - GROUPS) <= 3 and not is_elsewhere else None

    def mentions(self, sentence: str) -> list[Name]:
        """The plans that a sentence names, in order."""
        shorts = [word for word in _WORD.findall(sentence) if word in self.acronyms or _PLAN_ACRONYM.fullmatch(word)]
        texts = sorted(formal_names(sentence) + shorts, key=sentence.find)
        return [name for text in texts if (name := self.name(text)) and name.key]

    def is_other_benefit(self, text: str) -> bool:
        """Whether a heading or label is about health, insurance or individual accounts, and not about pensions."""
        full = self.spelt_out(text)
        if NOT_DEFINED_BENEFIT.search(full):
            return "defined benefit" not in full.lower()
        found = HEALTH.search(full)
        if found is None or found[0].lower() in self.silent:
            return False
        joined = r"(?:pensions?|retirement)(?: \w+){0,2},? (?:and|&) |pension plan benefits,|(?:exclud|without|net of)"
        return not re.search(joined, full[: found.start()], re.IGNORECASE)
