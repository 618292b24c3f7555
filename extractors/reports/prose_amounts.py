"""Candidates for the amounts, counts and averages that sentences state."""

import re

from extractors.reports import prose_phrases as phrases
from extractors.reports.arithmetic import prove_record
from extractors.reports.candidates import Candidate, Dating
from extractors.reports.dates import DATE, whole_dates
from extractors.reports.numbers import parse_number
from extractors.reports.statements import Statement, date_by_text, dates_in

_FIGURES = re.compile(r"\$ ?\(?(\d[\d,]*(?:\.\d+)?(?: (?:thousand|million|billion))?)|(\d[\d.]*) ?(?:%|percent)")
_DATE_OF_AN_AMOUNT = re.compile(rf"(?i) (?:as of|at|on) {DATE}")
_DATED_AMOUNT = re.compile(
    rf"(?i)\b(?:compared (?:to|with)|versus|from|than) \$ ?[\d,.]+(?: \w+illion)? (?:as of|at|on) {DATE}"
)
_MAY_HOLD_AN_AMOUNT = re.compile(r"\$|\d (?:[Aa]ctive|[Cc]urrent|[Rr]etir)|\d\.\d")


def amounts(statement: Statement) -> list[Candidate]:
    text, found = statement.sentence.text, []
    if not _MAY_HOLD_AN_AMOUNT.search(text) or re.search(
        r"(?i)\bwould\b|\bif\b|prior (?:year|valuation)|last year", text
    ):
        return []
    for field, pattern, weight in phrases.AMOUNTS:
        match = pattern.search(text)
        if match is None or (number := parse_number(match["value"].rstrip(","))) is None:
            continue
        if field.startswith("active_avg") and re.search(r"(?i)retire[de]|inactive|beneficiar|new ", text):
            continue
        if match.start() == 0 and "avg" in field and "average" not in statement.page.text:
            continue
        if re.search(r"(?i)(?:funded|increase in|change in|share of|excess of)\W+(?:the )?$", text[: match.start()]):
            continue
        candidate = statement.candidate(field, number.value, weight, match.span("value"))
        candidate.step, candidate.scale = number.step, 1.0 if number.has_multiple else None
        _date_among_amounts(candidate, text, match.end("value"))
        if candidate.dating < Dating.CAPTION:
            _date_from_paragraph(candidate, statement)
        found.append(candidate)
    printed = [parse_number(money.rstrip(",") or f"{rate}%") for money, rate in _FIGURES.findall(text)] if found else []
    prove_record([candidate for candidate in found if candidate.number > 0], list(filter(None, printed)))
    return found


def _date_among_amounts(candidate: Candidate, text: str, end: int) -> None:
    """A date that directly follows an amount is that amount's, and not that of one which it is compared with."""
    if own := _DATE_OF_AN_AMOUNT.match(text, end):
        candidate.when, candidate.dating = next(iter(whole_dates(own[0])), candidate.when), Dating.CAPTION
    elif (rest := _DATED_AMOUNT.sub("", text)) != text:
        date_by_text(candidate, rest)


def _date_from_paragraph(candidate: Candidate, statement: Statement) -> None:
    sentences = statement.page.sentences
    place = sentences.index(statement.sentence)
    while place and not sentences[place].opens:
        place -= 1
        if dates := dates_in(_DATED_AMOUNT.sub("", sentences[place].text)):
            candidate.when, candidate.dating = max(dates), Dating.CAPTION
            return
