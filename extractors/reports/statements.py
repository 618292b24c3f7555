"""A sentence on its page, as a source of candidates."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from extractors.reports.candidates import Candidate, Dating
from extractors.reports.dates import DATE, When, whole_dates
from extractors.reports.pages import Page
from extractors.reports.rows import without_enumerator
from extractors.reports.sentences import Sentence

_GASB_PAGE = re.compile(r"total pension liabilit|net pension (?:liabilit|asset)|single discount rate")
_TIED_DATE = re.compile(rf"(?i)(?:as of|ended|\bat|valuation date\W*|dated) {DATE}|{DATE},? (?:\w+ )?valuation")
_EFFECTIVE = re.compile(r"(?i) \((?:effective|adopted) [^()]*\)")
_SNIPPET_REACH = 130


@dataclass(slots=True)
class Statement:
    """A sentence on its page, with the short heading that stands just before it, if any."""

    page: Page
    sentence: Sentence
    heading: str
    following: Sentence | None

    def candidate(self, field: str, value: float | str, weight: float, span: tuple[int, int]) -> Candidate:
        page, text = self.page, self.sentence.text
        found = Candidate(
            field,
            value,
            weight,
            page.number,
            page.box(self.sentence.words_between(*span)),
            _around(text, span),
            page.settings[self.sentence.line],
            sentence=text,
            record=(page.number, id(self.sentence)),
            is_gasb=bool(_GASB_PAGE.search(page.text)),
        )
        found.is_other_benefit = found.setting.health > 0 and "pension" not in text.lower()
        if page.is_hypothetical:
            found.doubt(0.3, "its page restates the results on other assumptions")
        date_by_text(found, text)
        return found


def date_by_text(found: Candidate, text: str) -> None:
    """Dates a figure by the text that holds it, or else by the headings above."""
    if dates := dates_in(text):
        found.when, found.dating = max(dates), Dating.CAPTION
    else:
        found.when, found.dating = found.setting.when, Dating.PAGE if found.setting.when else Dating.NONE


def _around(text: str, span: tuple[int, int]) -> str:
    """The whole words near a figure."""
    start = text.rfind(" ", 0, max(span[0] - _SNIPPET_REACH, 0)) + 1
    end = text.find(" ", span[1] + _SNIPPET_REACH // 2)
    return text[start : end if end > 0 else None]


def dates_in(text: str) -> list[When]:
    """The dates at which a sentence measures something, as against those from which a provision applies."""
    return [when for match in _TIED_DATE.finditer(text) for when in whole_dates(match[0])]


def statements(page: Page, skipped: set[object]) -> Iterator[Statement]:
    sentences = page.sentences
    for index, sentence in enumerate(sentences):
        if sentence.line not in skipped:
            before = sentences[index - 1] if index else None
            heading = _EFFECTIVE.sub("", before.text) if before and before.opens else ""
            is_heading = len(heading.split()) <= 7 and "%" not in heading
            following = sentences[index + 1] if index + 1 < len(sentences) else None
            yield Statement(page, sentence, without_enumerator(heading) if is_heading else "", following)
