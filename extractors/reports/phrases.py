"""What each field is called in the labels of tables."""

import re
from dataclasses import dataclass
from functools import lru_cache

from extractors.reports.dates import without_dates
from extractors.reports.name_words import word_set


@dataclass(frozen=True)
class Phrase:
    """`within` must be found in the sections, headings or caption around the label."""

    field: str
    says: re.Pattern[str]
    weight: float
    within: re.Pattern[str] | None


def _phrase(field: str, says: str, weight: float = 0.62, within: str = "") -> Phrase:
    return Phrase(field, re.compile(rf"\b(?:{says})\b"), weight, re.compile(within) if within else None)


_NET = r"net (?:plan )?(?:assets|position)"
_PAY = r"(?:payroll|compensation|salary|salaries|earnings|pay)"
_PAY_KINDS = (
    r"(?:(?:total|annual|annualized|valuation|active|members?|participants?|pensionable|reported|covered|employees?"
    r"|projected|expected|current|actual|estimated|considered|creditable|base) )"
)
_ACTIVE = r"(?<!in)active"
_FIDUCIARY = (
    r"^(?!.*(?:governmental|business-type) (?:activ|fund)).*(?:fiduciary|trust|plan net|retirement|pension "
    r"(?:fund|plan)|net assets available)"
)

PHRASES = (
    _phrase("ldrom", r"low default risk obligation(?: measure)?|ldrom(?: liability)?", 0.7),
    _phrase("tpl", r"total pension liabilit(?:y|ies)|tpl"),
    _phrase(
        "pvab",
        r"(?:actuarial )?(?:present )?value (?:of )?(?:all )?(?:accumulated|accrued) (?:plan )?benefits"
        r"|accumulated (?:plan benefits|benefit obligation)|pvab",
    ),
    _phrase("aal", r"(?:actuarial(?:ly)? )?accrued (?:actuarial |past service |pension )?liabilit(?:y|ies)|aal", 0.62,
            r"actuar|valuation|fund(?:ed|ing)|aal|solvency|normal cost"),
    _phrase("aal", r"actuarial liability|past service liability|(?:ean|entry age(?: normal)?) (?:liability"
        r"|reserve)", 0.56),
    _phrase("aal", r"actuarial liabilities|total al|al|pension benefit obligation|actuarial obligation", 0.36),
    _phrase(
        "ava",
        r"(?:actuarial|valuation|funding|smoothed)(?: market)? value of (?:\w+ ){0,2}assets|ava|vva"
        r"|actuarial assets? value|(?:valuation|actuarial|smoothed) assets|assets (?:at )?(?:actuarial|funding) value",
    ),
    _phrase("ava", r"(?:actuarial|funding|smoothed) (?:value|basis)", 0.52, r"asset"),
    _phrase("ava", rf"{_NET} available for benefits|(?:reported )?assets", 0.4, r"solvency|funding progress"),
    _phrase(
        "mva",
        r"(?:market|fair)(?: market)? value of (?:(?:plan|net|trust|fund|system|retirement|pension|the) ){0,2}assets"
        r"|mva|fva|(?:net )?assets (?:at )?(?:market|fair) value"
        r"|market (?:assets? value|assets)|net assets at market",
    ),
    _phrase("mva", r"fiduciary net (?:position|assets)|plans? net (?:position|assets)|fnp"),
    _phrase(
        "mva",
        rf"(?:{_NET} )?(?:held in trust|restricted|available|reserved) for (?:\w+ ){{0,3}}?"
        rf"(?:pensions?|benefits)(?!.*(?:beginning|increase|change|start)).*|{_NET} held in trust",
        0.62,
        _FIDUCIARY,
    ),
    _phrase("mva", r"(?:market|fair) value", 0.5, r"assets"),
    _phrase("mva", _NET, 0.5, r"fiduciary|plan net|pension trust"),
    _phrase("payroll", rf"{_PAY_KINDS}*covered {_PAY_KINDS}*{_PAY}"),
    _phrase("payroll", rf"(?!(?:projected|expected|actual) earnings){_PAY_KINDS}+{_PAY}(?: (?:of|for) active \w+)?"
        r"|payroll", 0.54),
    _phrase(
        "benefit_payments",
        r"(?:benefits?|pensions?) (?:payments?|paid|disbursements)(?: (?:including|and|incl) (?:\w+ )?refunds?"
        r"(?: of (?:\w+ )?contributions)?)?|benefits and refunds(?: paid)?",
        0.58,
    ),
    _phrase("normal_cost", r"(?:total|gross) (?:\w+ )?normal costs?", 0.6),
    _phrase("normal_cost", r"service cost", 0.54),
    _phrase("normal_cost", r"normal cost", 0.44),
    _phrase("active_avg_age", r"(?:average|avg|mean) (?:attained |current )?age", 0.62, _ACTIVE),
    _phrase(
        "active_avg_service",
        r"(?:average|avg|mean) (?:years of |length of )?(?:past |credited |benefit |total |accrued )?service"
        r"(?: credit)?",
        0.62,
        _ACTIVE,
    ),
    _phrase("active_avg_age", r"(?:average|avg) (?:attained |current )?age", 0.45),
    _phrase("active_avg_service", r"(?:average|avg) (?:years of )?(?:past |credited )?service(?: credit)?", 0.52),
    _phrase("active_avg_age", r"(?:attained )?age", 0.54, rf"{_ACTIVE}.*averages?|averages?.*{_ACTIVE}"),
    _phrase("active_avg_service", r"(?:years of )?service", 0.54, rf"{_ACTIVE}.*averages?|averages?.*{_ACTIVE}"),
    _phrase("retiree_count", r"(?:on )?(?:rolls? )?(?:at )?(?:end of (?:the )?year|year end) (?:number|no"
        r"|count)", 0.56, "added"),
    _phrase(
        "active_count", r"^(?:number|count)(?: of (?:members|employees|participants))?$",
        0.54, r"\bactive (?:member|employee|participant)"
    ),
    _phrase("retirement_age", r"(?:average )?(?:expected|assumed) (?:average )?retirement age", 0.6),
)  # fmt: skip

FILLER = word_set(
    """a as at of the for in on and to total totals plan plans system systems fund funds trust pension pensions
    retirement end ending ended year years fiscal fy fye eoy balance balances current final net date valuation
    measurement entry age normal ean ead puc unit credit method cost basis amount amounts actual all members member
    employees participants active citys towns villages countys districts employers s dollars thousands millions
    value assets b c d e per under asc fasb fas no gasb statement annual actuarial benefits during funding this
    reporting period measured purposes number count grand deductions"""
)
"""Words that may stand around a phrase without changing what it means."""

CHANGES_MEANING = re.compile(
    r"%|\b(?:unfunded|overfunded|uaal|ual|funded|changes?|increases?|decreases?|percent\w*|ratios?|gains?|loss(?:es)?"
    r"|interest|beginning|boy|start|prior|previous|last|returns?|yield|average|avg|amortiz\w+|less|minus|plus|over"
    r"|adjustments?|corridor|limit|future|differences?|excess|share|proportion\w*|portion|expected|projected|rate"
    r"|preliminary|assumed|growth|income|expenses?|vested|nonvested|deferred|contributions?|monthly|maximum|minimum"
    r"|surplus|divided|times|versus|transfers?|reserves?|payable|due|present|before|without|covered|employer|drop"
    r"|retire[de]\w*|inactive|beneficiar\w+|terminat\w+|disab\w+|death|lump|part|book|estimated|new|unrecognized)\b"
)
"""Left over beside a phrase, any of these makes the label mean something else."""

BAND = re.compile(r"\d\d? ?(?:-|to|\+|&|and) ?(?:\d\d?$|$|over|up)|[<>] ?\d")
"""The label of a range of ages or of years of service."""

_BRACKETS = re.compile(r"\([^()]*\)|\[[^\]]*\]")
_PART_IN_BRACKETS = re.compile(r"\((retirement|death|disability|vesting|refunds|(?:in)?actives?)\)")
_FORMULA = re.compile(r"[:=,] *(?:\(|\w?\d|items?\b|lines?\b|[a-z]\.? ?[-+/x]).*|\b(?:items?|lines?|table) \w*\d.*")
_NOT_LETTERS = re.compile(r"[^a-z%]+")


@lru_cache(maxsize=8192)
def gist(label: str) -> str:
    """A label in lower-case words, without its dates, brackets, formula and footnote marks."""
    text = without_dates(label).lower().replace("'", "").replace("&", " and ")
    text = re.sub(r"^increase ?/? ?\(decrease\) (?=plan|total|fid)", "", text)
    text = _PART_IN_BRACKETS.sub(r"part \1", text)
    bare = _BRACKETS.sub(" ", _BRACKETS.sub(" ", text))
    if re.search("(?:un|over)funded", text) and "unfunded" not in bare:
        bare = f"unfunded {bare}"
    return _NOT_LETTERS.sub(" ", _FORMULA.sub("", bare)).strip()


@lru_cache(maxsize=8192)
def phrases_in(label: str) -> tuple[tuple[Phrase, str], ...]:
    """The phrases that a label holds, best first, each with the words that it leaves unexplained."""
    text, found = gist(label), []
    for phrase in PHRASES if text else ():
        if match := phrase.says.search(text):
            rest = f"{text[: match.start()]} {text[match.end() :]}"
            if phrase.field == "payroll":
                rest = re.sub(r"\b(?:projected|contribution|expected|next|upcoming|coming)\b", "", rest)
            if not CHANGES_MEANING.search(rest):
                found.append((phrase, unexplained(phrase.says.sub("", rest))))
    return tuple(found)


def unexplained(text: str) -> str:
    return " ".join(word for word in text.split() if word not in FILLER)
