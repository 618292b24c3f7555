"""Plans' names, reduced to the words that tell one plan from another."""

import re
import unicodedata
from dataclasses import dataclass
from functools import cache

from rapidfuzz import fuzz

from extractors.states import STATES

SPELLED_OUT = {
    "ers": "employee",
    "pers": "public employee",
    "sers": "state employee",
    "mers": "municipal employee",
    "trs": "teacher",
    "strs": "state teacher",
    "policemen": "police",
    "policeman": "police",
    "firemen": "fire",
    "fireman": "fire",
    "firefighter": "fire",
    "employe": "employee",
    "saint": "st",
    "ft": "fort",
    "twp": "township",
    "judge": "judicial",
    "judiciary": "judicial",
    "nyc": "new york city",
}

_FILLER = re.compile(
    r"of|the|for|and|in|s|retirement|system|pension|plan|fund|trust|annuity|benefit|defined|association|board|"
    r"program|officer|fighter|relief|rs|rf|commonwealth|inc"
)
_GENERIC = re.compile(
    r"police|fire|general|employee|public|safety|teacher|school|state|county|city|town|village|township|municipal|"
    r"local|government|judicial|legislative|miscellaneous|total|all|combined|member|division|district|regular|"
    r"supplemental|uniformed|non|civil|sworn|personnel|contributory|authority|special|risk|other|department"
)
_TRADES = frozenset({"police", "fire", "teacher", "judicial", "legislative", "general", "miscellaneous", "safety"})
_SAME_WORD = 90


@dataclass(frozen=True)
class Name:
    words: str
    """Sorted, without the plan's own state and the words that any plan's name may hold."""
    is_distinctive: bool
    """False for a name such as "Police Pension Fund", which hundreds of plans in one state share."""
    places: frozenset[str]
    trades: frozenset[str]

    def likeness(self, other: "Name") -> float:
        """Out of 100; 0 for names of two places or two trades, however many words they share."""
        same_place = _all_found(self.places, other.places) or _all_found(other.places, self.places)
        same_trade = self.trades <= other.trades or other.trades <= self.trades
        return fuzz.token_set_ratio(self.words, other.words) if same_place and same_trade else 0


def _all_found(words: frozenset[str], among: frozenset[str]) -> bool:
    return all(any(fuzz.ratio(word, other) >= _SAME_WORD for other in among) for word in words)


@cache
def plain(name: str) -> str:
    """The name without accents, letter case and punctuation."""
    letters = "".join(c for c in unicodedata.normalize("NFKD", name).casefold() if not unicodedata.combining(c))
    return " ".join(re.findall(r"[^\W_]+", re.sub("['’`]", "", letters))) or name.strip()


@cache
def reduce_name(name: str, state: str | None) -> Name:
    text = " ".join(_spell_out(word) for word in plain(name).split())
    names_state = False
    if state in STATES:
        # "New York City" and "Oklahoma County" are not their states.
        own_state = rf"(?<!city of )\b(?:state of )?(?:{plain(STATES[state])}|{state.lower()})\b(?! city| county)"
        text, names_state = re.sub(own_state, " ", text), re.search(own_state, text) is not None
    words = {word for word in text.split() if not _FILLER.fullmatch(word)}
    places = frozenset(word for word in words if not _GENERIC.fullmatch(word))
    return Name(" ".join(sorted(words)), names_state or bool(places), places, _TRADES & words)


def names_share_of(name: str, system: str, state: str | None) -> bool:
    """Whether `name` is a local government's followed by the whole name of a system that bears the state's."""
    employer, found, _ = f"{plain(name)} ".partition(f" {plain(system)} ")
    statewide = state in STATES and plain(STATES[state]) in plain(system)
    return bool(
        found and statewide and re.search(r"\b(city|town|village|township|borough|county|district)\b", employer)
    )


def _spell_out(word: str) -> str:
    singular = word[:-1] if word.endswith("s") and _is_known(word[:-1]) else word
    return SPELLED_OUT.get(word) or SPELLED_OUT.get(singular, singular)


def _is_known(word: str) -> bool:
    return len(word) > 2 and bool(word in SPELLED_OUT or _FILLER.fullmatch(word) or _GENERIC.fullmatch(word))
