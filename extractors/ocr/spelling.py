"""A phrase to its words. The ink decides where words part and what is a footnote mark; no figure is ever repaired."""

import re
from dataclasses import replace

import numpy as np

from extractors.ocr.image import Image
from extractors.ocr.layout import Phrase, ink_runs
from extractors.ocr.recognizer import STRIP_HEIGHT, Character, recognise

ABOVE, BELOW = 1.4, 0.5
"""The strip that the model sees, in heights of a capital from the baseline."""
LETTER_PIXELS = 18
"""The model drops letters that get less of its strip than this, and more only costs time."""
SURE = 0.85
NOISE_BELOW = 0.6
_RAISED = str.maketrans("¹²³", "123")
_GROUP_OF_THREE = re.compile(r"\d{3}(?!\d)")

Spelt = tuple[str, Phrase]
"""A word, and the part of the phrase that it covers."""


def spell(phrase: Phrase, gray: Image, ink: Image) -> list[Spelt]:
    if not phrase.letters:
        return [("-", phrase)]
    characters = _read(phrase, gray)
    if _certainty(characters) < NOISE_BELOW:
        return []
    return [word for letters, part in _divide(characters, phrase, ink) for word in _finish(letters, part, gray, ink)]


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


def _divide(characters: list[Character], phrase: Phrase, ink: Image) -> list[tuple[list[Character], Phrase]]:
    marks = [character for character in characters if character.text != " "]
    spaced = [
        before.text == " " for before, c in zip(characters[:1] + characters, characters, strict=False) if c.text != " "
    ]
    text, words = _text(marks), []
    gaps, usual_gap = _gaps(marks, phrase, ink)
    first, left = 0, phrase.left
    for index in range(1, len(marks)):
        start, end = gaps.get(index) or [round((marks[index - 1].x + marks[index].x) / 2)] * 2
        gap = (end - start) / phrase.height
        if _parts(text[:index], text[index:], spaced[index], gap, usual_gap) and left < phrase.left + start:
            words.append((marks[first:index], replace(phrase, left=left, right=phrase.left + start)))
            first, left = index, min(phrase.left + end, phrase.right - 1)
    return [*words, (marks[first:], replace(phrase, left=left))] if marks else []


def _gaps(marks: list[Character], phrase: Phrase, ink: Image) -> tuple[dict[int, tuple[int, int]], float]:
    """The widest blank before each character, and the usual blank between letters in heights of a capital."""
    runs = ink_runs(np.asarray(phrase.band(ink).any(axis=0)))
    blanks = sorted(((a[1], b[0]) for a, b in zip(runs, runs[1:], strict=False)), key=lambda blank: blank[1] - blank[0])
    if len(marks) < 2 or not blanks:
        return {}, 0.0
    places = np.array([mark.x for mark in marks])
    between = (places[:-1] + places[1:]) / 2
    start, end = blanks[(len(blanks) - 1) // 2]
    gaps = {int(np.abs(between - sum(blank) / 2).argmin()) + 1: blank for blank in blanks}
    return gaps, (end - start) / phrase.height


def _parts(before: str, after: str, spaced: bool, gap: float, usual_gap: float) -> bool:
    """Whether two words part here. A narrow 1 leaves a gap as wide as a space, so a figure asks for more evidence."""
    if not (before.rstrip(",.")[-1:].isdigit() and after.lstrip(",.")[:1].isdigit()):
        return spaced or (gap > max(0.45, 2.5 * usual_gap) and (before[-1].isalpha() or after[0].isalpha()))
    if before[-1] == "," and not _GROUP_OF_THREE.match(after):
        return spaced or gap > 0.33
    return gap > (0.36 if spaced else 0.85) and after[0].isdigit()


def _finish(letters: list[Character], word: Phrase, gray: Image, ink: Image) -> list[Spelt]:
    text = _text(letters)
    if not re.search(r"[\d¹²³]", text):
        return [(text, word)]
    if text[-1] not in "\"'’”" and (parts := _with_raised_mark(word, ink)):
        body, mark = parts
        marked = _text(_read(mark, gray, 1.0)).translate(_RAISED)
        spelt = (_confirmed(_read(body, gray, 1.0), body, gray), body), (marked, mark)
        return [(text, part) for text, part in spelt if text]
    return [(_confirmed(letters, word, gray), word)]


def _with_raised_mark(word: Phrase, ink: Image) -> tuple[Phrase, Phrase] | None:
    """The word without its raised ending, and that ending, which would otherwise pass for one more digit."""
    band = word.band(ink, ABOVE, 0.2)
    runs = ink_runs(np.asarray(band.any(axis=0)))
    if len(runs) < 2:
        return None
    middle = round((ABOVE - 0.7) * word.height)
    rows = [ink_runs(np.asarray(band[:, start:end].any(axis=1)), 2) for start, end in runs]
    # Only the ink at a letter's own height counts, and not a stray underline or the tails of the line above.
    spans = [next((span for span in spans if span[0] <= middle < span[1]), None) for spans in rows]
    feet = sorted(span[1] for span in spans[: (len(spans) + 1) // 2] if span)
    count = len(runs)
    while feet and (span := spans[count - 1]) and span[1] < feet[len(feet) // 2] - 0.25 * word.height:
        count -= 1
    if count == len(runs):
        return None
    top, foot = spans[-1] or (0, 0)
    baseline = word.baseline - round(ABOVE * word.height) + foot
    mark = Phrase(word.left + runs[count][0], word.right, baseline, max(foot - top, 6), len(runs) - count)
    return replace(word, right=word.left + runs[count - 1][1]), mark


def _confirmed(letters: list[Character], word: Phrase, gray: Image) -> str:
    """A doubtful figure is read again on its own. If that does not settle it, its digits become question marks."""
    text = _text(letters)
    if not re.search(r"\d", text) or min(letter.certainty for letter in letters if letter.text != " ") >= SURE:
        return text
    again = [letter for letter in _read(word, gray, 1.1) if letter.text != " "]
    if again and min(letter.certainty for letter in again) >= SURE:
        return _text(again)
    return text if _text(again) == text else re.sub(r"\d", "?", text)
