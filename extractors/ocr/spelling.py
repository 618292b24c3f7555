"""A phrase to its words. The ink decides what is a footnote mark, and a figure is read again but never repaired."""

import re
from dataclasses import replace
from itertools import takewhile
from statistics import median_low
from typing import NamedTuple

import numpy as np

from extractors.ocr.image import Image
from extractors.ocr.layout import Phrase, ink_runs
from extractors.ocr.recognizer import STRIP_HEIGHT, Character, recognise
from extractors.ocr.spacing import divide

ABOVE, BELOW = 1.4, 0.5
"""The strip that the model sees, in heights of a capital from the baseline."""
LETTER_PIXELS = 18
"""The model drops letters that get less of its strip than this, and more only costs time."""
SURE = 0.85
NOISE_BELOW = 0.6
_DIGIT = re.compile(r"\d")
_FIGURE = re.compile(r"[^a-zA-Z]*[a-zA-Z]?[^a-zA-Z]*")
_MIXED_GROUPS = re.compile(r"\d,\d{3}\.\d{3}|\d\.\d{3}[,.]\d{3}")

Spelt = tuple[str, Phrase]
"""A word, and the part of the phrase that it covers."""


class _Shape(NamedTuple):
    left: int
    right: int
    top: int
    foot: int


def spell(phrase: Phrase, gray: Image, ink: Image) -> list[Spelt]:
    if not phrase.letters:
        return [("-", phrase)]
    characters = _read(phrase, gray)
    if _certainty(characters) < NOISE_BELOW:
        return []
    return [word for letters, part in divide(characters, phrase, ink) for word in _finish(letters, part, gray, ink)]


def legibility(phrase: Phrase, gray: Image) -> float:
    """The share of a phrase's letters that the model is sure of; low for a page that is upside down."""
    return min(sum(c.certainty > SURE for c in _read(phrase, gray) if c.text != " ") / phrase.letters, 1.0)


def _read(phrase: Phrase, gray: Image, squeeze: float | None = None) -> list[Character]:
    strip = phrase.band(gray, ABOVE, BELOW)
    natural_width = strip.shape[1] * STRIP_HEIGHT / strip.shape[0]
    return recognise(strip, squeeze or min(max(LETTER_PIXELS * phrase.letters / natural_width, 0.8), 1.2))


def _text(characters: list[Character]) -> str:
    return "".join(character.text for character in characters).replace(" ", "")


def _certainty(characters: list[Character]) -> float:
    return sum(character.certainty for character in characters) / max(len(characters), 1)


def _finish(letters: list[Character], word: Phrase, gray: Image, ink: Image) -> list[Spelt]:
    text = _text(letters)
    if not _DIGIT.search(text):
        return [(text, word)]
    if text[-1] not in "\"'" and (parts := _with_raised_mark(word, ink)):
        body, mark = parts
        spelt = (_confirmed(_read(body, gray, 1.0), body, gray, ink), body), (_text(_read(mark, gray, 1.0)), mark)
        return [(text, part) for text, part in spelt if text]
    return [(_confirmed(letters, word, gray, ink), word)]


def _shapes(word: Phrase, ink: Image) -> list[_Shape]:
    """The ink between blank columns, where it stands at a digit's height: no points, underlines or others' tails."""
    band = word.band(ink, ABOVE, 0.2)
    middle = len(band) - round(0.9 * word.height)
    above = word.baseline + round(0.2 * word.height) - len(band)
    return [
        _Shape(word.left + start, word.left + end, above + top, above + foot)
        for start, end in ink_runs(np.asarray(band.any(axis=0)))
        for top, foot in ink_runs(np.asarray(band[:, start:end].any(axis=1)), 3)
        if top <= middle + 0.1 * word.height and middle - 0.1 * word.height < foot
    ]


def _with_raised_mark(word: Phrase, ink: Image) -> tuple[Phrase, Phrase] | None:
    """The word without its raised ending, and that ending, which would otherwise pass for one more digit."""
    shapes = _shapes(word, ink)
    if len(shapes) < 2:
        return None
    opening = shapes[: (len(shapes) + 1) // 2]
    foot, top = median_low(shape.foot for shape in opening), min(shape.top for shape in opening)

    def is_raised(shape: _Shape) -> bool:
        return (foot - shape.foot) / word.height > (0.1 if shape.top < top else 0.25)

    raised = list(takewhile(is_raised, reversed(shapes)))
    if not 0 < len(raised) < len(shapes):
        return None
    left, last = raised[-1].left, raised[0]
    mark = Phrase(left, word.right, last.foot, max(last.foot - last.top, 6), len(raised))
    return replace(word, right=left - 1), mark


def _confirmed(letters: list[Character], word: Phrase, gray: Image, ink: Image) -> str:
    """A doubtful figure is read again on its own. If that does not settle it, its digits become question marks."""
    text = _text(letters)
    if not _DIGIT.search(text):
        return text
    seen, shapes = set(), _count_tall(_shapes(word, ink), word.height)
    for squeeze in (None, 1.1, 1.5):
        reading = _read(word, gray, squeeze) if squeeze else letters
        candidate = _text(reading)
        # The model can be sure of each digit and yet skip one of a pair, which the count of shapes gives away.
        if len(re.sub(r"[,.]", "", candidate)) + candidate.count("%") < shapes or _MIXED_GROUPS.search(candidate):
            continue
        if candidate in seen or (reading and all(c.certainty >= SURE for c in reading if c.text != " ")):
            return candidate
        seen.add(candidate)
    return _DIGIT.sub("?", text) if _FIGURE.fullmatch(text) else text


def _count_tall(shapes: list[_Shape], height: int) -> int:
    """The halves of a broken digit count as one."""
    count, left = 0, -height
    for shape in shapes:
        if shape.foot - shape.top > 0.8 * height and shape.right - left > 0.75 * height:
            count, left = count + 1, shape.left
    return count
