"""A page's image to its words, either all of them or the few that tell what the page is about."""

import math
import re
from dataclasses import replace

from extractors.ocr.image import Image, LevelPage, level
from extractors.ocr.layout import Phrase, find_phrases
from extractors.ocr.sheet import ScannedSheet
from extractors.ocr.spelling import Spelt, legibility, spell
from extractors.reports.words import Word

FEWEST_LETTERS = 20
LEAST_LEGIBLE, PLAINLY_LEGIBLE = 0.4, 0.85
GLANCE_LETTERS, SKIM_LETTERS = 170, 400
SKIM_WIDTH = 30
"""Of a line, in heights of a capital: about forty letters."""
TYPE_SIZE, ASCENT = 1.62, 0.8
"""A PDF's own word boxes are about this much taller than a capital, with this share above the baseline."""
_SIGN_OF_PENSIONS = re.compile(
    r"(?i)pension|actuar|retire|valuation|annuit|benefi|\bplan\b|member|particip|funded|funding|assum|fiduciary|accrued"
)
_FIGURE = re.compile(r"\d[,.]\d|\d{5}|[%$]")


def read_image(image: Image, scale: float, *, skim: bool) -> ScannedSheet:
    """`scale` is in pixels to the point. A skim leaves figures out, since it lacks their context."""
    page, phrases = _right_way_up(level(image))
    words = [_word(text, place, scale) for text, place in (_skim if skim else _all)(page, phrases)]
    height, width = page.gray.shape
    return ScannedSheet(words, width / scale, height / scale, page.turns, page.skew)


def _all(page: LevelPage, phrases: list[Phrase]) -> list[Spelt]:
    return [word for phrase in phrases for word in spell(phrase, page.gray, page.ink)]


def _skim(page: LevelPage, phrases: list[Phrase]) -> list[Spelt]:
    """Read the openings of the most telling lines, and more of them if the first give any sign of pensions."""
    words: list[Spelt] = []
    letters = 0
    for line in _most_telling_first(phrases):
        has_sign = any(_SIGN_OF_PENSIONS.search(text) for text, _ in words)
        if letters >= (SKIM_LETTERS if has_sign else GLANCE_LETTERS):
            break
        opening = _opening(line)
        spelt = spell(opening, page.gray, page.ink)
        words += spelt if opening == line else spelt[:-1]  # The last word was cut.
        letters += opening.letters
    return [(text, place) for text, place in words if not _FIGURE.search(text)]


def _right_way_up(page: LevelPage) -> tuple[LevelPage, list[Phrase]]:
    """Gives no phrases for a picture, whose blots seldom line up and never read as words."""
    best: tuple[float, LevelPage, list[Phrase]] = LEAST_LEGIBLE, page, []
    for side in (page, page.upside_down()):
        phrases, ink = find_phrases(side.ink)
        lines = sorted((phrase for phrase in phrases if phrase.letters >= 5), key=lambda phrase: -phrase.letters)
        if sum(line.letters for line in lines) < FEWEST_LETTERS:
            break
        samples = [_opening(line, SKIM_WIDTH // 3) for line in lines[:6:2]]
        score = sum(legibility(sample, side.gray) for sample in samples) / len(samples)
        if score > best[0]:
            best = score, replace(side, ink=ink), phrases
        if score > PLAINLY_LEGIBLE:
            break
    return best[1:]


def _opening(phrase: Phrase, heights: int = SKIM_WIDTH) -> Phrase:
    width, most = phrase.right - phrase.left, heights * phrase.height
    if width <= 1.3 * most:
        return phrase
    return replace(phrase, right=phrase.left + most, letters=math.ceil(phrase.letters * most / width))


def _most_telling_first(phrases: list[Phrase]) -> list[Phrase]:
    """The top lines, then the openings of paragraphs and blocks of rows, spread over the page, then any others."""
    lines: list[Phrase] = []
    for phrase in (phrase for phrase in phrases if phrase.letters >= 7):
        if not lines or phrase.baseline - lines[-1].baseline > phrase.height:
            lines.append(phrase)
        elif phrase.letters > lines[-1].letters:
            lines[-1] = phrase

    def rank(index: int) -> tuple[bool, bool, float]:
        opens_block = lines[index].baseline - lines[index - 1].baseline > 2.6 * lines[index].height
        # Multiples of the golden ratio spread evenly, however few are taken.
        return index >= 3, not opens_block, index * 0.618 % 1

    return [lines[index] for index in sorted(range(len(lines)), key=rank)]


def _word(text: str, place: Phrase, scale: float) -> Word:
    size = TYPE_SIZE * place.height / scale
    top = place.baseline / scale - ASCENT * size
    return Word(text, place.left / scale, top, place.right / scale, top + size, size)
