"""Candidates for assumptions, from sentences and from lists of labels and values."""

import re
from collections.abc import Iterator

from extractors.reports import prose_phrases as phrases
from extractors.reports.candidates import Candidate
from extractors.reports.names import Namer
from extractors.reports.prose_phrases import PERCENTAGE, RatePhrase
from extractors.reports.rows import without_enumerator
from extractors.reports.scopes import Value, listed, named_after_method, own_clause, value_past_names
from extractors.reports.statements import Statement

_BEFORE_LABEL = re.compile(
    rf"{phrases.PERCENT}\)?(?: (?:per (?:year|annum)|annual|for|assumed|compounded|rate of))* $", re.I
)
_ATTRIBUTED = re.compile(rf"{phrases.PERCENT}[a-z, ]{{0,40}}attributable to inflation", re.IGNORECASE)
_METHODS = [(method, re.compile(pattern, re.IGNORECASE)) for method, pattern in phrases.COST_METHODS.items()]
_LDROM = re.compile(r"(?i)ldrom|low.default.risk")
_HEALTH = re.compile(r"(?i)\bopeb\b|health|medical")
_ENTRY_OPENING = re.compile(
    r"(?i)[\W\d]*(?:(?:includes?|including|net|annual|total|assumed|projected|actuarial assumptions|rate of|an?"
    r"|overall|aggregate|future|expected|valuation)\W+)*"
)
_METHOD_ENTRY = re.compile(r"\W*(?:\w[.)] )?(?:actuarial |valuation )?(?:cost|funding|valuation) method")


def percent_value(text: str) -> float:
    """A percentage as a fraction. Some are printed as "7-3/4"."""
    if mixed := re.fullmatch(r"(\d+)[- ]+(\d)/([1-9])", text):
        return round((int(mixed[1]) + int(mixed[2]) / int(mixed[3])) / 100, 6)
    return round(float(re.split(r"[- ]", text)[0]) / 100, 6)


def rates(statement: Statement, namer: Namer) -> Iterator[Candidate]:
    text = statement.sentence.text
    if "%" not in text and "ercent" not in text:
        return
    for phrase in phrases.RATES:
        for first, weight, (start, end) in _values(statement, phrase, namer):
            if not _is_assumed(text, start, first):
                continue
            for value, scope in listed(text, end, first, namer):
                number = percent_value(value["value"])
                is_range = phrase.field in ("salary_growth", "cola_rate") and phrases.RANGE.match(text, value.end())
                if is_range or not phrase.low <= 100 * number <= phrase.high:
                    continue
                found = statement.candidate(phrase.field, number, weight, value.span())
                found.scope, found.sentence = scope, own_clause(text, value.start(), namer)
                if phrase.field == "inflation" and re.match(r"(?i)price|consumer", text[start:]):
                    found.support(0.2, "it is said to be for prices")
                yield _on_its_basis(found, text)
    if (part := _ATTRIBUTED.search(text)) and 0.01 <= (number := percent_value(part["value"])) <= 0.06:
        yield statement.candidate("inflation", number, 0.54, part.span("value"))
    if _LDROM.search(statement.page.text):
        yield from _ldrom_rates(statement)


def _values(statement: Statement, phrase: RatePhrase, namer: Namer) -> Iterator[tuple[Value, float, tuple[int, int]]]:
    """Each percentage that the phrase names, with the worth of the wording and the span of that."""
    text = statement.sentence.text
    is_assumed = phrases.ASSUMED.search(text) or phrases.ASSUMED.search(statement.heading)
    for label in phrase.label.finditer(text):
        bridge = phrases.BRIDGE.match(text, label.end())
        gap = bridge[0] if bridge else ""
        value = PERCENTAGE.match(text, label.end() + len(gap.removesuffix(".") if gap.endswith(" .") else gap))
        value = value or value_past_names(text, label.end() + len(gap), namer)
        opens = _ENTRY_OPENING.fullmatch(without_enumerator(text[: label.start()]))
        is_entry = opens and statement.sentence.opens and not re.search(r"\b(?:was|were)\b", gap)
        before = _BEFORE_LABEL.search(text, max(label.start() - 40, 0), label.start())
        is_exception = value and gap == " (" and text.startswith(" for ", value.end())
        if before and (not value or is_exception or re.search(r",|\band\b", gap)) and is_assumed:
            yield before, 0.56, (before.start(), label.end())
        elif value and (is_entry or is_assumed or "will increase" in gap or phrase.field == "gasb_discount_rate"):
            yield value, 0.64 if is_entry else 0.58, label.span()
        elif is_assumed and (change := phrases.CHANGE.match(text, label.end())):
            value = PERCENTAGE.match(text, change.end())
            if value and re.search(r"\bfrom\b|ed to", change[0]):
                yield value, 0.5 if re.search(r"(?i)this (?:valuation|year)", text) else 0.42, label.span()
    heading = phrase.label.search(statement.heading)
    if (
        heading
        and _ENTRY_OPENING.fullmatch(statement.heading[: heading.start()])
        and len(statement.heading) - heading.end() < 14
        and (value := PERCENTAGE.search(text))
    ):
        opening = text[: value.start()]
        if phrases.BRIDGE.fullmatch(opening) or (len(opening) < 110 and "assum" in text and ";" not in opening):
            others = any(other.label.search(opening) for other in phrases.RATES if other is not phrase)
            if not others:
                yield value, 0.6, (0, 0)


def _is_assumed(text: str, start: int, value: Value) -> bool:
    clause = _clause(text, start, value)
    said = clause + text[value.end() : value.end() + 12]
    is_an_outcome = phrases.COMPARED.search(text, value.end()) and not re.search("(?i)assum|expected", said)
    return not (phrases.NOT_ASSUMED.search(clause) or phrases.ANOTHER_RATE.match(text, value.end()) or is_an_outcome)


def _clause(text: str, start: int, value: re.Match[str]) -> str:
    """The words that lead up to a value, back to the percentage before it."""
    lead = re.split(r"%|percent|;", text[max(start - 70, 0) : start])[-1]
    trail = re.match(r" ?(?:in|for|as of) the (?:prior|previous)| ?last year", text[value.end() :])
    return lead + re.sub(r"\([^()]*\)", "", text[start : value.end()]) + (trail[0] if trail else "")


def _on_its_basis(found: Candidate, text: str) -> Candidate:
    """A "discount rate" is the GASB one only where the page is about that liability."""
    if found.field == "gasb_discount_rate":
        if not found.is_gasb:
            found.field, found.weight = "discount_rate", found.weight - 0.06
        elif re.search(r"(?i)used to (?:measure|determine|calculate)|single", text):
            found.weight += 0.08
    if _HEALTH.search(text) and "pension" not in text.lower():
        found.doubt(0.15, "its sentence also speaks of health benefits")
    if re.search(r"\bwould\b", text) and not re.search(r"as well as|what", text):
        found.doubt(0.15, "its sentence is about what would happen")
    if _LDROM.search(text):
        found.doubt(0.4, "its sentence is about the low-default-risk measure")
    return found


def _ldrom_rates(statement: Statement) -> Iterator[Candidate]:
    text = statement.sentence.text
    if re.search(r"(?i)ldrom|low.default|yield|\bindex\b|\bbond|treasur|spot rate", text):
        for value in PERCENTAGE.finditer(text):
            if 1.5 <= 100 * (number := percent_value(value["value"])) <= 5.9 and "." in value["value"]:
                yield statement.candidate("ldrom_rate", number, 0.58, value.span())


def cost_methods(statement: Statement, namer: Namer) -> Iterator[Candidate]:
    text = statement.sentence.text
    whole = f"{statement.heading} {text}".lower()
    if "method" not in whole and "funding" not in whole:
        return
    for method, pattern in _METHODS:
        match = pattern.search(text) or (pattern.search(f"method {text}") and re.match(r"\S+", text))
        if not match:
            continue
        scope = named_after_method(text, match.end(), namer)
        is_frozen = "frozen" in (text[max(match.start() - 12, 0) : match.start()].lower() if scope else whole)
        if method == "entry_age_normal" and is_frozen:
            continue
        is_entry = _METHOD_ENTRY.match(whole.strip())
        found = statement.candidate("cost_method", method, 0.66 if is_entry else 0.54, match.span())
        found.scope, found.sentence = scope, own_clause(text, match.start(), namer)
        if re.search(
            r"ldrom|low.default|statut\w+ minimum|would|\bfrom the\b|prior|previous|\basc\b|accumulated", whole
        ):
            found.doubt(0.2, "its sentence is about another measure, or an earlier one")
        elif re.search(r"is an? (?:\w+ ){0,2}method", whole) or "glossary" in statement.page.text[:300]:
            found.doubt(0.2, "its sentence defines the method, and does not say that it is used")
        elif "gasb" in whole and not is_entry:
            found.doubt(0.1, "the accounts must use this method, whatever the funding valuation does")
        elif is_entry and method != "entry_age_normal":
            # The accounts of every plan use entry age, so any other method that is listed is the funding one.
            found.weight += 0.14
        yield found
