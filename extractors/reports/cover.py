"""What a report says of itself: who issued it, of what kind it is, and its date."""

import re
from collections import Counter
from dataclasses import dataclass
from datetime import date

from extractors.reports.dates import DATE, closing_day, whole_dates
from extractors.reports.lines import plain
from extractors.reports.name_words import GROUPS, HEALTH
from extractors.reports.names import Namer, find_acronyms, formal_names
from extractors.states import STATES

_STATE = "|".join(sorted(STATES.values(), key=len, reverse=True))
_STATE_NAME = re.compile(rf"\b(?:{_STATE}|{_STATE.upper()})\b")
_STATE_ITSELF = re.compile(rf"(?i)\b(?:(?:state|commonwealth) of )?(?:{_STATE})\b")
_POSTAL_CODE = re.compile(r", ([A-Z]{2}) +\d{5}\b")
_PLACE = r"(?:(?:St\.|ST\.|Ft\.|[A-Z][A-Za-z'-]+) ?){1,3}"
_KINDS = "City|Town|Village|Borough|Township|County|Parish|Municipality|Consolidated Government|Unified Government"
_SPONSOR = re.compile(
    rf"\b(?:Charter |CHARTER )?(?:{_KINDS}|{_KINDS.upper()}) (?:of|OF) {_PLACE}"
    rf"|\b{_PLACE}(?:County|COUNTY|Parish|PARISH|Township|TOWNSHIP|District|DISTRICT|Authority|AUTHORITY)\b"
    r"(?! (?:of|OF))"
)
_NOT_A_PLACE = re.compile(
    r"(?i) (?:police|fire\w*|general|employees?|retirement|pension|municipal|notes?|annual|comprehensive|defined|is"
    r"|financial|statements?|schedules?|required|management|combining|actuarial|officers|miscellaneous|safety|for"
    r"|contributory)\b.*"
)
_ISSUER = re.compile(r"(?i)university|college|commission|hospital|utilit|airport|school|library|agency|corporation")
_REPORT_DATE = re.compile(
    rf"(?:valuation|review|measurement date|years? end(?:ed|ing)|as of|statements)\b[^.\d]{{0,50}}?({DATE})"
    rf"|({DATE}) (?:annual )?(?:actuarial )?valuation",
    re.IGNORECASE,
)
_YEAR = re.compile(r"[, /](?:19|20)\d\d\b|/\d\d?/\d\d\b")
_GOVERNMENT = ("governmental activities", "governmental funds", "general fund", "business-type", "fund balance")
_ENTERPRISE = (
    "operating revenue",
    "operating income",
    "operating loss",
    "in capital assets",
    "capital assets",
    "from operating",
)
_FRONT_PAGES = 4


@dataclass(frozen=True)
class Cover:
    """`title` is the plan or system whose report this is; a government's own report has a `sponsor` instead."""

    is_government: bool
    is_health_report: bool
    title: str
    sponsor: str
    state: str | None
    day: date | None
    namer: Namer
    names: Counter[str]
    """How often the report's sentences use each formal name of a plan."""


def read_cover(texts: list[str], relevant: list[int]) -> Cover:
    pages = [" ".join(plain(text).split()) for text in texts]
    front = [index for index, page in enumerate(pages) if len(page) > 20][:_FRONT_PAGES]
    lowered = [page.lower() for page in pages]
    is_government = _is_an_employers(lowered, pages[front[0]] if front else "")
    telling = sorted({*front, *relevant})
    names = Counter(name for index in telling for name in formal_names(pages[index]))
    front_text = " ".join(pages[index] for index in front)
    title = "" if is_government else _title([pages[index] for index in front], names)
    sponsor = _sponsor(texts, front, title, is_government)
    state = _state(pages, front_text, f"{title} {sponsor}", sponsor)
    silent = set(re.findall(r"[a-z]+", sponsor.lower().replace("'", ""))) - GROUPS
    silent |= set(STATES[state].lower().split()) if state and not is_government else set()
    whole = " ".join(pages[index] for index in telling)
    namer = Namer(find_acronyms(whole), frozenset(silent), is_government)
    in_prose = Counter(formal_names(whole, in_prose=True)) + Counter(namer.acronyms.values())
    used = {*in_prose, title}
    namer.telling = frozenset(word for name in used if not HEALTH.search(name) for word in namer.key(name))
    is_health = not is_government and bool(front) and _is_about_health(pages[front[0]], lowered)
    return Cover(is_government, is_health, title, sponsor, state, _day(pages, front), namer, in_prose)


def _is_an_employers(pages: list[str], cover: str) -> bool:
    """A utility or a college has no governmental funds. A system that sells insurance is told by its cover."""

    def count(phrases: tuple[str, ...]) -> int:
        return sum(sum(phrase in page for phrase in phrases) >= 2 for page in pages)

    return count(_GOVERNMENT) >= 3 or (count(_ENTERPRISE) >= 3 and not re.search(r"(?i)retire|pension|benefit", cover))


def _is_about_health(first_page: str, pages: list[str]) -> bool:
    opeb = sum("opeb" in page for page in pages)
    if HEALTH.search(first_page[:500]) and not re.search(r"(?i)pension|retirement (?:and|&)", first_page[:500]):
        return sum(bool(HEALTH.search(page)) for page in pages) > 0.5 * len(pages)
    return opeb > 0.4 * len(pages) and opeb > 2 * sum("pension" in page for page in pages)


def _title(front: list[str], names: Counter[str]) -> str:
    """The name on the first pages that the rest of the report repeats most, the fuller the better."""
    counts: Counter[str] = Counter()
    for name, count in names.items():
        counts[name.lower()] += count

    def merit(name: str) -> float:
        place = next((index for index, page in enumerate(front) if name.lower() in page.lower()), 12)
        return counts[name.lower()] ** 0.5 * min(len(name.split()), 7) ** 2 / (1 + place / 2) + (not name.isupper()) / 9

    likely = [name for name in names if names[name] > 9 or not HEALTH.search(name)]
    return max((name for name in likely if not re.search(r"(?i)common|investment", name)), key=merit, default="")


def _sponsor(texts: list[str], front: list[int], title: str, is_government: bool) -> str:
    counts: Counter[str] = Counter()
    for index, text in enumerate(texts):
        lines = plain(text if index in front else f"{text[:200]}\n{text[-200:]}").splitlines()
        for name in {match[0].strip() for line in lines for match in _SPONSOR.finditer(line)}:
            name = re.sub(r"(?i)^the |'s$", "", _NOT_A_PLACE.sub("", name))
            if len(name.split()) > 1 and not name.lower().endswith(" of"):
                counts[tidy(name)] += 10 if index in front[:1] else 3 if index in front else 1
    if is_government and front and (state := _STATE_ITSELF.search(" ".join(plain(texts[front[0]]).split()))):
        whole = f"State of {tidy(state[0].upper()).rpartition(' of ')[2]}"
        headers = sum(whole.lower() in text[:200].lower() for text in texts)
        if (" of " in state[0].lower() and max(counts.values(), default=0) < 10) or headers > 2 * max(
            counts.values(), default=0
        ):
            return whole
    sponsor, count = max(counts.items(), key=lambda item: item[1], default=("", 0))
    is_statewide = _STATE_NAME.search(title) and sponsor.lower() not in title.lower()
    cover = [re.sub(r" ?[(,].*", "", line.strip()) for line in plain(texts[front[0]]).splitlines()] if front else []
    if is_government:
        issuer = next((tidy(line) for line in cover if _ISSUER.search(line) and len(line) < 70), "")
        return sponsor if count >= 10 else issuer or sponsor
    # A statewide system's valuation for one employer names that employer on its cover.
    return sponsor if count >= 10 and (not is_statewide or sponsor in map(tidy, cover)) else ""


def _state(pages: list[str], front: str, own_name: str, sponsor: str) -> str | None:
    codes = {name.lower(): code for code, name in STATES.items()}
    whole = " ".join(pages[:60])
    votes = Counter(codes[name.lower()] for name in _STATE_NAME.findall(whole))
    votes.update(code for code in _POSTAL_CODE.findall(front) if code in STATES)
    for name in _STATE_NAME.findall(re.sub(r"(?i)\w+ (?:city|county|township)|(?:city|town) of \w+", "", own_name)):
        votes[codes[name.lower()]] += 1000
    if sponsor:
        for name in re.findall(rf"(?i){re.escape(sponsor)}, ({_STATE})\b", whole):
            votes[codes[name.lower()]] += 50
    state, count = max(votes.items(), key=lambda item: item[1], default=(None, 0))
    return state if count >= 2 or (state and STATES[state] in front) else None


def _day(pages: list[str], front: list[int]) -> date | None:
    """The date on the cover, if the pages bear it out; else the latest of those that they print most."""
    counts = Counter(day for page in pages for day in _closing_days(page[:4000]))
    most = max(counts.values(), default=0)
    for index in front:
        for match in _REPORT_DATE.finditer(pages[index]):
            for when in whole_dates(match[1] or match[2]):
                if counts[closing_day(when.on(0, 0))] >= 0.25 * most:
                    return when.on(0, 0)
    return max((day for day, count in counts.items() if count >= 0.6 * most), default=None)


def _closing_days(page: str) -> set[date]:
    """Looking only just before each year is many times quicker than searching the whole page."""
    ends = {page[page.rfind(" ", 0, max(year.start() - 11, 0)) + 1 : year.end()] for year in _YEAR.finditer(page)}
    return {closing_day(when.on(0, 0)) for text in ends for when in whole_dates(text)}


def tidy(name: str) -> str:
    """A name set in capitals, in the letter case of running text."""
    if not name.isupper() or (len(name) < 6 and name.lower() not in GROUPS):
        return name
    words = [word.lower() if word in ("OF", "AND", "THE", "FOR") else _capitalised(word) for word in name.split()]
    return re.sub(r"-[a-z]", lambda letter: letter[0].upper(), " ".join(words))


def _capitalised(word: str) -> str:
    return word if re.fullmatch(r"I{1,3}|IV", word) else word.capitalize()
