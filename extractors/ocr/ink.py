"""What the ink of one word shows, as a witness apart from the model: its count of shapes, commas, raised marks."""

from dataclasses import replace
from itertools import takewhile
from statistics import median_low
from typing import NamedTuple

import numpy as np

from extractors.ocr.image import Image, blots
from extractors.ocr.layout import Phrase, ink_runs

_ABOVE = 1.4


class _Shape(NamedTuple):
    left: int
    right: int
    top: int
    foot: int


def with_raised_mark(word: Phrase, ink: Image) -> tuple[Phrase, Phrase] | None:
    """The word without its raised ending, and that ending, which would otherwise pass for one more digit."""
    shapes = _shapes(word, ink)
    if len(shapes) < 2:
        return None
    opening = shapes[: (len(shapes) + 1) // 2]
    foot, top = median_low(shape.foot for shape in opening), min(shape.top for shape in opening)

    def is_raised(shape: _Shape) -> bool:
        is_dot = shape.foot - shape.top < 0.3 * word.height
        return not is_dot and (foot - shape.foot) / word.height > (0.1 if shape.top < top else 0.25)

    raised = list(takewhile(is_raised, reversed(shapes)))
    if not 0 < len(raised) < len(shapes):
        return None
    left, last = raised[-1].left, raised[0]
    mark = Phrase(left, word.right, last.foot, max(last.foot - last.top, 6), len(raised))
    return replace(word, right=left - 1), mark


def count_tall(word: Phrase, ink: Image) -> int:
    """The fewest characters of full height that the word can have. The halves of a broken digit count as one."""
    count, left = 0, word.left - word.height
    for shape in _shapes(word, ink):
        if shape.foot - shape.top > 0.8 * word.height and shape.right - left > 0.75 * word.height:
            count, left = count + 1, shape.left
    return count


def tails(word: Phrase, ink: Image) -> list[bool]:
    """For each point or comma, from the left: whether it hangs below the digits, as only a comma does."""
    left, top, width, height = blots(word.band(ink, 1.0, 0.45)).T
    feet, tall = top + height, height > 0.7 * word.height
    if not tall.any():
        return []
    baseline = np.median(feet[tall])
    low = (top > baseline - 0.4 * word.height) & (top < baseline) & (width < 0.4 * word.height)
    return [bool(foot - baseline >= max(0.13 * word.height, 2)) for foot in feet[low][np.argsort(left[low])]]


def _shapes(word: Phrase, ink: Image) -> list[_Shape]:
    """The ink between blank columns, where it stands at a digit's height: no points, underlines or others' tails."""
    band = word.band(ink, _ABOVE, 0.2)
    middle = len(band) - round(0.9 * word.height)
    above = word.baseline + round(0.2 * word.height) - len(band)
    return [
        _Shape(word.left + start, word.left + end, above + top, above + foot)
        for start, end in ink_runs(np.asarray(band.any(axis=0)))
        for top, foot in ink_runs(np.asarray(band[:, start:end].any(axis=1)), 3)
        if top <= middle + 0.1 * word.height and middle - 0.1 * word.height < foot
    ]
