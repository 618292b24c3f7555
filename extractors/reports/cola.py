"""Candidates for how pensions rise after retirement, from the sentences that describe it."""

import re
from collections.abc import Iterator

from extractors.reports.candidates import Candidate
from extractors.reports.from_prose import percent_value
from extractors.reports.prose_phrases import COLA, PERCENT, PERCENTAGE
from extractors.reports.sentences import part_around
from extractors.reports.statements import Statement

_STEMS = ("increase", "adjust", "living", "cola", "prpa", "escalat", "change")
_ABOUT = re.compile(
    rf"{COLA}|(?:simple|compound(?:ed)?) increase|(?:pension|benefit|annuity|allowance)s?\b[^.]{{0,160}}?\b(?:is|are"
    r"|be) (?:increased|adjusted)"
    r"(?= (?:annually|each|every|on|by .{0,160}(?:annually|every year|each (?:year|jan|jul)|per year)))",
    re.IGNORECASE,
)
_NONE = re.compile(
    rf"\b(?:no|not (?:provide|include|have|grant|offer)\w*(?: for)?(?: an?y?)?) (?:\w+ ){{0,2}}(?:{COLA})"
    rf"|^\W*(?:\w\W+)?(?:ad hoc )?(?:{COLA})(?: \(\w+\))?\W+(?:none|n/a|not applicable|0(?:\.0+)? ?%)|\bad[- ]hoc\b"
    rf"|(?:{COLA})[^.]{{0,60}}\b(?:suspended|eliminated)|(?:suspen|eliminat)\w+ (?:\w+ ){{0,3}}(?:{COLA})",
    re.IGNORECASE,
)
_INDEXED = re.compile(r"(?i)\bcpi|consumer price|(?:change|increase|rise)s? in the cost.of.living")
_CAP = re.compile(
    r"(?i)(?:maximum|up to|exceed|capped|\bcap\b|limited|lesser|more than|greater than|ceiling)[^%]{0,50}?" + PERCENT
)
_CAPPED = re.compile(r"(?i)maximum|\bup to\b|exceed|capped|\bcap\b|limited|lesser|whichever is less")
_SHARE_OF_PRICES = re.compile(r"(?i)\d0 ?% of (?:the )?(?:cpi|consumer)")
_YEARLY = re.compile(
    r"(?i)compound|simple|annual|per year|after retirement|(?:each|every) (?:year|jan|jul|oct)|per annum"
)
_CONDITIONAL = re.compile(
    r"(?i)one.time|excess (?:earnings|investment)|13th|thirteenth|gain.shar|funded (?:ratio|status)"
)
_NEWER_MEMBERS = re.compile(
    r"(?i)tier (?:2|3|ii|two)|(?:hired|members?|join\w+|employed|earned)[^.]{0,30}\bafter\b[^.]{0,20}20\d\d"
    r"|new (?:hire|member|provisions)"
)
_LISTED = re.compile(r"(?<=[,;] )(?:and )?\(?(?:[b-f2-6]|ii|iii|iv)\) |(?<= )and \(?(?:[b-f2-6]|ii|iii|iv)\) ")


def cola_terms(statement: Statement) -> Iterator[Candidate]:
    text = statement.sentence.text
    lowered = f"{statement.heading} {text}".lower()
    if not any(stem in lowered for stem in _STEMS):
        return
    about = _ABOUT.search(text)
    whole = text if about else f"{statement.heading} {text}"
    if not about and not _ABOUT.search(statement.heading):
        return
    if re.search(r"(?i)salar|wage|\bpay\b|payroll", whole) and not re.search(r"(?i)retire|pension|benefit", whole):
        return
    if re.search(r"401\(a\)|\b415\b|internal revenue", whole.lower()):
        return
    span = about.span() if about else (0, len(text.split()[0]))
    if about and _LISTED.search(text):
        text = whole = _item_alone(text, about.start())
    for field, value, weight, place in _terms(text, whole):
        found = statement.candidate(field, value, weight, place or span)
        if _NEWER_MEMBERS.search(whole) and not re.search(r"(?i)\bbefore\b|prior to|tier (?:1|i)\b", whole):
            found.doubt(0.25, "it is about newer members, few of whom have retired")
        yield found


def _item_alone(text: str, place: int) -> str:
    """A sentence that lists several assumptions, with all but one item blanked so that places stay the same."""
    start, end = part_around(text, place, (match.start() for match in _LISTED.finditer(text)))
    return " " * start + text[start:end]


def _terms(text: str, whole: str) -> Iterator[tuple[str, float | str, float, tuple[int, int] | None]]:
    rates = [match for match in PERCENTAGE.finditer(text) if 0.005 <= percent_value(match["value"]) <= 0.05]
    if _CONDITIONAL.search(whole):
        if rates or re.search(r"(?i)one.time adjust", whole):
            yield "cola_type", "other", 0.46, None
    elif _NONE.search(whole) and not rates:
        if not re.search(r"(?i)ad[- ]hoc (?:\w+ ){1,2}(?:is|are|was|were) granted|in addition", whole):
            yield "cola_type", "none", 0.56, None
    elif _INDEXED.search(whole):
        yield (
            "cola_type",
            "cpi_capped" if _CAPPED.search(whole) else "cpi",
            0.64 if _CAPPED.search(whole) else 0.54 if _SHARE_OF_PRICES.search(whole) else 0.44,
            None,
        )
        if (cap := _CAP.search(text)) and percent_value(cap["value"]) <= 0.1:
            yield "cola_cap", percent_value(cap["value"]), 0.56, cap.span("value")
    elif len({rate["value"] for rate in rates}) > 1 and re.search(r"(?i)after.*before|before.*after", text):
        oldest = max(rates, key=lambda rate: percent_value(rate["value"]))
        yield "cola_type", "fixed", 0.52, oldest.span()
        yield "cola_rate", percent_value(oldest["value"]), 0.52, oldest.span()
    elif rates and _CAPPED.search(whole):
        yield "cola_type", "cpi_capped", 0.44, None
        yield "cola_rate", percent_value(rates[0]["value"]), 0.5 if len(text) < 70 else 0.4, rates[0].span()
    elif rates and _YEARLY.search(whole):
        is_assumption = re.search(r"(?i)assum", whole)
        yield "cola_type", "fixed", 0.46 if is_assumption else 0.56, rates[0].span()
        yield "cola_rate", percent_value(rates[0]["value"]), 0.56 if is_assumption else 0.5, rates[0].span()
