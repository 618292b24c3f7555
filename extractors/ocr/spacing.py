"""Where the characters of a phrase part into words. The model's spaces are a hint, and the ink has the last word."""

import re
from dataclasses import replace
from itertools import pairwise

import numpy as np

from extractors.ocr.image import Image
from extractors.ocr.layout import Phrase, ink_runs
from extractors.ocr.recognizer import Character

_GROUP_OF_THREE = re.compile(r"\d{3}(?!\d)")


def divide(characters: list[Character], phrase: Phrase, ink: Image) -> list[tuple[list[Character], Phrase]]:
    """Each word's characters, and the part of the phrase that it covers."""
    marks = [character for character in characters if character.text != " "]
    spaces = [0.0] + [a.certainty * (a.text == " ") for a, b in pairwise(characters) if b.text != " "]
    spaces = spaces[len(spaces) - len(marks) :]
    text = "".join(mark.text for mark in marks)
    gaps, usual_gap = _gaps(marks, spaces, phrase, ink)
    words, first, left = [], 0, phrase.left
    for index in range(1, len(marks)):
        start, end = gaps.get(index) or [round((marks[index - 1].x + marks[index].x) / 2)] * 2
        gap = (end - start) / phrase.height
        if parts(text[:index], text[index:], spaces[index], gap, usual_gap) and left < phrase.left + start:
            words.append((marks[first:index], replace(phrase, left=left, right=phrase.left + start)))
            first, left = index, min(phrase.left + end, phrase.right - 1)
    return [*words, (marks[first:], replace(phrase, left=left))] if marks else []


def parts(before: str, after: str, space: float, gap: float, usual_gap: float) -> bool:
    """Whether two words part here, given the model's certainty of a space, and gaps in heights of a capital."""
    if not (before.rstrip(",.")[-1:].isdigit() and after.lstrip(",.")[:1].isdigit()):
        if space:
            return space > 0.97 or not 0 < gap < 1.6 * usual_gap  # Italics leave no blank column at all.
        least = max(0.33, 1.5 * usual_gap) if before[-1] in ":;,%" else max(0.45, 2.5 * usual_gap)
        return gap > least and (before[-1].isalpha() or before[-1] == ":" or after[0].isalpha() or after[0] == "(")
    if before[-1] == "," and not _GROUP_OF_THREE.match(after):
        return space > 0 or gap > 0.33
    # Digits are set at one width, so a narrow 1 has blank on both sides.
    gap -= 0.13 * (before[-1] + after[0]).count("1")
    return gap > (0.3 if space else 0.8) and after[0].isdigit()


def _gaps(
    marks: list[Character], spaces: list[float], phrase: Phrase, ink: Image
) -> tuple[dict[int, tuple[int, int]], float]:
    """The widest blank before each character, and the usual blank between letters in heights of a capital."""
    runs = ink_runs(phrase.columns(ink))
    blanks = sorted(((a[1], b[0]) for a, b in pairwise(runs)), key=lambda blank: blank[0] - blank[1])
    if len(marks) < 2 or not blanks:
        return {}, 0.0
    places = np.array([mark.x for mark in marks])
    between = (places[:-1] + places[1:]) / 2
    gaps: dict[int, tuple[int, int]] = {}
    for start, end in (blank for blank in blanks if places[0] < blank[1] and blank[0] < places[-1]):
        # The model places a character only roughly, so a space that it saw has the first claim on a blank nearby.
        distances = np.abs(between - (start + end) / 2)
        near = [int(index) + 1 for index in np.argsort(distances)[:2]]
        claims = [i for i in near if spaces[i] and i not in gaps and distances[i - 1] < 0.8 * phrase.height]
        gaps.setdefault((claims or near)[0], (start, end))
    start, end = blanks[len(blanks) // 2]
    return gaps, (end - start) / phrase.height
