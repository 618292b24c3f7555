"""Ink to phrases: the stretches of a line that no wide gap divides, such as a table's cell or a line of prose.

Geometry alone finds them, some thirty times faster than a detection model, and never joins two cells.
"""

from collections import defaultdict
from dataclasses import dataclass, replace
from itertools import pairwise

import cv2
import numpy as np
from numpy.typing import NDArray

from extractors.ocr.image import Image

SMALLEST_LETTER, LARGEST_LETTER = 8, 130
WIDE_GAP = 1.05
"""In heights of a capital: more than any space inside a figure, and less than the gap between two columns."""


@dataclass(frozen=True)
class Phrase:
    """In pixels. `height` is that of a capital letter."""

    left: int
    right: int
    baseline: int
    height: int
    letters: int
    """How many pieces of ink are large enough to be letters; none for the dash of an empty cell."""

    def band(self, image: Image, above: float = 1.0, below: float = 0.2) -> Image:
        top = max(round(self.baseline - above * self.height), 0)
        return image[top : round(self.baseline + below * self.height), self.left : self.right]

    def columns(self, ink: Image) -> NDArray[np.bool_]:
        return np.asarray(self.band(ink).any(axis=0))


def find_phrases(ink: Image) -> tuple[list[Phrase], Image]:
    """The phrases from the top of the page down, and the ink without specks and dot leaders."""
    _, labels, stats, _ = cv2.connectedComponentsWithStats(ink)
    pieces = np.asarray(stats[1:, :4], dtype=np.int32)
    width, height = pieces[:, 2], pieces[:, 3]
    sized = (height >= SMALLEST_LETTER) & (height <= LARGEST_LETTER) & (width <= 12 * height)
    if not sized.any():
        return [], ink
    usual = float(np.percentile(height[sized & (height >= min(11, height[sized].max()))], 70))
    is_letter = sized & (height >= min(0.5 * usual, 11))
    is_mark = ~is_letter & (height < usual) & (stats[1:, 4] >= 4) & (width < 3 * usual)
    is_mark &= ~_leader_dots(pieces, is_mark, is_letter, ink.shape, usual)
    clean = np.concatenate(([False], is_letter | is_mark)).view(np.uint8)[np.asarray(labels, dtype=np.int32)]
    phrases = [part for line in _lines(pieces[is_letter], ink.shape) for part in _cut(line, clean, usual)]
    phrases = _joined(phrases)
    phrases += _dashes(pieces[is_mark], phrases)
    return sorted(phrases, key=lambda phrase: (phrase.baseline, phrase.left)), clean


def ink_runs(columns: NDArray[np.bool_], gap: float = 1) -> list[tuple[int, int]]:
    """Start and end of each stretch of inked columns, where `gap` blank columns or more divide two stretches."""
    inked = np.flatnonzero(columns)
    if not len(inked):
        return []
    cuts = [0, *(np.flatnonzero(np.diff(inked) > gap) + 1), len(inked)]
    return [(int(inked[start]), int(inked[end - 1]) + 1) for start, end in pairwise(cuts)]


def _chains(pieces: NDArray[np.int32], reach: NDArray[np.int32], shape: tuple[int, ...]) -> NDArray[np.int32]:
    """A label for each piece, shared by those whose middle halves meet when stretched sideways by `reach`."""
    canvas = np.zeros((shape[0], shape[1] // 4 + 1), np.uint8)
    for (left, top, width, height), extra in zip(pieces.tolist(), reach.tolist(), strict=True):
        rows = slice(top + height // 4, top + height - height // 4)
        canvas[rows, max(left - extra, 0) // 4 : (left + width + extra) // 4 + 1] = 1
    labels = cv2.connectedComponents(canvas, connectivity=4)[1]
    return np.asarray(labels[pieces[:, 1] + pieces[:, 3] // 2, pieces[:, 0] // 4], dtype=np.int32)


def _leader_dots(
    pieces: NDArray[np.int32],
    is_mark: NDArray[np.bool_],
    is_letter: NDArray[np.bool_],
    shape: tuple[int, ...],
    usual: float,
) -> NDArray[np.bool_]:
    """Four dots or more in a row, with no letter between them."""
    left, top, width, height = pieces.T
    dots = np.flatnonzero(is_mark & (np.maximum(width, height) <= 0.4 * usual))
    chains = _chains(pieces[dots], np.full(len(dots), round(0.45 * usual), np.int32), shape)
    found = np.zeros(len(pieces), bool)
    for chain in np.flatnonzero(np.bincount(chains) >= 4):
        members = dots[chains == chain]
        members = members[np.argsort(left[members])]
        row = top[members[0]]
        between = np.sort(left[is_letter & (top - 4 < row) & (row < top + height)])
        stretch = np.searchsorted(between, left[members])
        found[members[np.bincount(stretch)[stretch] >= 4]] = True
    return found


def _lines(letters: NDArray[np.int32], shape: tuple[int, ...]) -> list[NDArray[np.int32]]:
    chains = _chains(letters, np.minimum(letters[:, 3] * 0.8, 40).astype(np.int32), shape)
    order = np.argsort(chains, kind="stable")
    return np.split(letters[order], np.flatnonzero(np.diff(chains[order])) + 1)


def _measure(letters: NDArray[np.int32], usual: float) -> tuple[int, int]:
    """Baseline and height. Brackets, tails and raised marks do not stand on the baseline, and so do not count."""
    whole = letters[letters[:, 3] >= 0.55 * letters[:, 3].max()] if len(letters) < 12 else letters
    feet = whole[:, 1] + whole[:, 3]
    together = np.abs(feet[:, None] - feet) <= 1
    standing = together[np.lexsort((np.abs(feet - np.median(feet)), -together.sum(axis=1)))[0]]
    heights = np.sort(whole[standing, 3])
    height = int(heights[-1 - len(heights) // 12])
    only_small_letters = len(letters) < 8 and 0.6 * usual < height < 0.85 * usual
    return round(float(feet[standing].mean())), round(usual) if only_small_letters else height


def _cut(line: NDArray[np.int32], ink: Image, usual: float) -> list[Phrase]:
    """Widen a chain of letters to its signs and punctuation, and divide it at wide gaps."""
    baseline, height = _measure(line, usual)
    left = max(int(line[:, 0].min()) - 2 * height, 0)
    right = int((line[:, 0] + line[:, 2]).max()) + 2 * height
    columns = Phrase(left, right, baseline, height, len(line)).columns(ink)
    phrases = []
    for start, end in ink_runs(columns, WIDE_GAP * height):
        inside = line[(line[:, 0] + line[:, 2] > left + start) & (line[:, 0] < left + end)]
        if len(inside):
            first, last = _with_marks(columns, inside, left, height)
            own = _measure(inside, usual) if len(inside) >= 4 else (baseline, height)
            phrases.append(Phrase(left + max(start, first), left + min(end, last), *own, len(inside)))
    return phrases


def _with_marks(columns: NDArray[np.bool_], letters: NDArray[np.int32], offset: int, height: int) -> tuple[int, int]:
    """The span of the letters with the marks that touch it closely, such as a minus sign or a leading point."""
    first, last = int(letters[:, 0].min()) - offset, int((letters[:, 0] + letters[:, 2]).max()) - offset
    near = [(start, end) for start, end in ink_runs(columns, 0.7 * height) if end > first and start < last]
    return (near[0][0], near[-1][1]) if near else (first, last)


def _joined(phrases: list[Phrase]) -> list[Phrase]:
    """A phrase takes in the shorter ones that touch it: a large comma, a footnote mark, half of a broken digit."""
    kept: list[Phrase] = []
    by_row: defaultdict[int, list[int]] = defaultdict(list)
    for phrase in sorted(phrases, key=lambda phrase: -phrase.letters):
        for index in by_row[phrase.baseline]:
            host = kept[index]
            if max(phrase.left - host.right, host.left - phrase.right) < 0.7 * host.height:
                left, right = min(host.left, phrase.left), max(host.right, phrase.right)
                kept[index] = replace(host, left=left, right=right, letters=host.letters + phrase.letters)
                break
        else:
            for row in range(phrase.baseline - round(0.8 * phrase.height), phrase.baseline + phrase.height // 2 + 1):
                by_row[row].append(len(kept))
            kept.append(phrase)
    return kept


def _dashes(marks: NDArray[np.int32], phrases: list[Phrase]) -> list[Phrase]:
    """Dashes that stand alone in a row of text. They keep a table's empty cells in their columns."""
    dashes: list[Phrase] = []
    flat = marks[(marks[:, 2] >= 5) & (marks[:, 2] >= 1.7 * marks[:, 3])]
    for left, top, width, _ in sorted(flat.tolist()):
        row = [p for p in phrases if p.baseline - 0.75 * p.height < top < p.baseline - 0.2 * p.height]
        taken = (p for p in (*row, *dashes) if 0 < p.baseline - top < p.height)
        if row and not any(p.left <= left <= p.right + (0 if p.letters else 5) for p in taken):
            nearest = min(row, key=lambda p: abs(p.left - left))
            dashes.append(Phrase(left, left + width, nearest.baseline, nearest.height, 0))
    return dashes
