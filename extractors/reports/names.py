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
_NEXT_TITLE = (
    r"(?i:annual|comprehensive|actuarial|financial|reports?|notes?|schedules?|statements?|summary|gasb|as|for|the|a"
    r"|required|section|table|plan|valuation|page|june|july|january|december|september|october|in|is|this)\b"
)
_AFTER = re.compile(
    rf"(?: {_NOUN})*(?: (?:of|for|OF|FOR)(?: the| THE)?(?: (?!{_NEXT_TITLE})(?:of|OF|and|[A-Z][A-Za-z'.]+)){{1,6}})?"
)
_ACRONYM = re.compile(r"""\((?:the |hereafter )?"?([A-Z][A-Za-z&]?[A-Z][A-Za-z&]{0,6})(?: Plan)?"?(?:\)|,| or )""")
_PLAN_ACRONYM = re.compile(r"[A-Z]{1,6}(?:RS|RF|PF|ERA|ERP)|[A-Z][a-z]+[A-Z]{1,2}[ET]RS")
_OPENING = re.compile(
    r"^.*\w(?<!\bof)(?<!\bfor)(?<!\band) (?=(?-i:The) )"
    r"|^.*(?:[a-z]{3}\.|(?<!m[ae]n)(?<!sheriff)'s) (?=The |[\w']+ [\w']+ \w)|^.*\b(?:report|valuation) (?:for|of|on) "
    r"|^.*\b(?:valuation|financial|annual) report (?=\w+ \w+ \w)"
    r"|^(?:(?:of|and|the|for|&|-|a|an|in|to|by|[a-z]\.) )+|^.*\b(?:pension|retirement) plans (?=\w+ \w)",
    re.IGNORECASE,
)
_NOT_A_PLAN = re.compile(
    r"(?i)general (?:information|fund|inflation|wage|oblig|admin|gov)|regular \w+ ben|deferred retirement|schedule"
    r"|statement|fiduciary|information|combining|miscellaneous (?!plan|pension|employees|members|group|risk|first"
    r"|second|tier)\w|internal service"
)
_ENDS_AS_A_NAME = re.compile(r"(?i:plan|fund|system|association)\W*$|^[A-Z]{2,6}(?:RS|RF|PF|ERA|ERP)\b")
_PART = re.compile(r"(?i)(?:- ?|^(?=\w+:$))(state|local)\b(?! \w+ (?:plan|system|fund))")
_THE_GOVERNMENT = re.compile(r"(?i)(?:primary government|city|county|town|village)(?: (?:plan|employees))?\W*")
_LETTERED = re.compile(r"\b(?:plan|tier|group|pers|component) ([a-d1-6]|i{1,3})\b", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Name:
    """`is_formal` is true of "Police Pension Fund" and of an acronym for it, but not of a bare "Police"."""

    key: Key
    text: str
    is_formal: bool


def formal_names(text: str, in_prose: bool = False) -> list[str]:
    """The capitalised names of plans. Those in prose follow a lower-case word, which a heading's do not."""
    names, end = [], 0
    for noun in _NOUN_AT.finditer(text):
        before = _BEFORE.search(text, max(end, noun.start() - 110), noun.start()) if noun.start() >= end else None
        after = _AFTER.match(text, noun.end())
        if before and after:
            name = _trimmed(text[before.start() : after.end()], text[before.start() - 1 : before.start()].isalpha())
            is_plan = FORMAL_NAME.search(name) or GROUPS.intersection(_plain_words(name))
            if is_plan and not _NOT_A_PLAN.search(name) and (not in_prose or re.match("[Tt]he |'s ", before[0])):
                names.append(name)
                end = after.end()
    return names


def _trimmed(name: str, is_cut: bool = False) -> str:
    name = name.partition(" ")[2] if is_cut else name
    return re.sub(r"(?: (?:of|and|OF))+$|\.(?: .*)?$(?<=[a-z]{3}\.)", "", _OPENING.sub("", _OPENING.sub("", name)))


def part_named(text: str) -> str | None:
    """Some statewide plans report their state and local employers' parts, and no total."""
    match = _PART.search(text)
    return match[1].lower() if match else None


def find_acronyms(text: str) -> dict[str, str]:
    """Each acronym that the text defines for a plan or a health benefit, with what it stands for."""
    found: dict[str, Counter[str]] = {}
    for match in _ACRONYM.finditer(text):
        before = _BEFORE.search(text, max(match.start() - 120, 0), match.start())
        if before is None or match[1].lower() in NEUTRAL:
            continue
        name = _trimmed(before[0].strip(), text[before.start() - 1 : before.start()].isalpha())
        if _NOT_A_PLAN.search(name):
            continue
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
    is_government: bool = False
    telling: frozenset[str] | None = None
    """The words of the names that the report uses in its sentences. Any other word of a heading says nothing."""
    taught: frozenset[Key] = frozenset()
    """The plain keys of names that the figures show to be plans', whatever they look like."""
    _names: dict[str, Name | None] = field(default_factory=dict)
    _others: dict[str, bool] = field(default_factory=dict)

    @property
    def place(self) -> frozenset[str]:
        """The sponsor's name without "City of" and the like."""
        return self.silent - NEUTRAL

    def spelt_out(self, text: str) -> str:
        return _WORD.sub(lambda word: self.acronyms.get(word[0], word[0]), text) if self.acronyms else text

    def teach(self, texts: set[str]) -> None:
        self.taught = frozenset(map(self.plain_key, texts))
        self._names.clear()
        self._others.clear()

    def plain_key(self, text: str) -> Key:
        """Every word that could set a name apart, taken as it is printed."""
        if self.is_government and _THE_GOVERNMENT.fullmatch(text):
            return frozenset({"general"})
        words = set(_plain_words(without_dates(text))) - NEUTRAL - self.silent
        return frozenset({word for word in words if len(word) > 1} | {m[0].lower() for m in _LETTERED.finditer(text)})

    def is_taught(self, text: str) -> bool:
        return bool(self.taught) and self.plain_key(text) in self.taught

    def key(self, text: str) -> Key:
        if self.is_taught(text):
            return self.plain_key(text)
        text = without_dates(self.spelt_out(_PART.sub("", text)))
        words = _plain_words(text)
        key = {word for word in words if word not in NEUTRAL and word not in self.silent and len(word) > 1}
        if self.telling is not None:
            key = key & (self.telling | GROUPS) or (key if len(key) <= 2 and _ENDS_AS_A_NAME.search(text) else set())
        key.update(match[0].lower() for match in _LETTERED.finditer(text))
        if "supplemental" in words and FORMAL_NAME.search(text) and "information" not in words:
            key.add("supplemental")
        is_sponsors = self.is_government and not self.place.isdisjoint(words)
        if not key and ("employees" in words or is_sponsors) and FORMAL_NAME.search(text) and "plans" not in words:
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
        if is_formal or self.is_taught(text):
            return Name(key, text, True) if len(key - GROUPS) <= 5 else None
        is_group = bool(key & GROUPS) or any(" " in word for word in key)
        is_brief = sum(word not in NEUTRAL and word not in GROUPS for word in _plain_words(without_dates(text))) <= 3
        is_elsewhere = _NOT_A_PLAN.search(
            re.sub(r"(?i)schedule|statement|fiduciary|combining|(?<!general )information", "", text)
        )
        return Name(key, text, False) if is_group and is_brief and not is_elsewhere else None

    def mentions(self, sentence: str) -> list[Name]:
        """The plans that a sentence names, in order."""
        shorts = [word for word in _WORD.findall(sentence) if word in self.acronyms or _PLAN_ACRONYM.fullmatch(word)]
        texts = sorted(formal_names(sentence) + shorts, key=sentence.find)
        return [name for text in texts if (name := self.name(text)) and name.key]

    def is_other_benefit(self, text: str) -> bool:
        """Whether a heading or label is about health, insurance or individual accounts, and not about pensions."""
        if text not in self._others:
            self._others[text] = self._is_other_benefit(text)
        return self._others[text]

    def _is_other_benefit(self, text: str) -> bool:
        full = self.spelt_out(text)
        if self.is_taught(text):
            return False
        if NOT_DEFINED_BENEFIT.search(full):
            return "defined benefit" not in full.lower()
        found = HEALTH.search(full)
        if found is None or found[0].lower() in self.silent:
            return False
        joined = r"(?:pensions?|retirement)(?: \w+){0,2},? (?:and|&) |pension plan benefits,|(?:exclud|without|net of)"
        return not re.search(joined, full[: found.start()], re.IGNORECASE)
