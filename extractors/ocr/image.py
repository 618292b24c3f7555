"""A page's image to black on white, level and without rules. Lengths are in pixels, at about 200 to the inch."""

from dataclasses import dataclass
from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray

Image = NDArray[Any]
"""One byte a pixel: 0 is black and 255 white. In a mask, 1 is ink."""

RULE_LENGTH = 57
"""Longer than any stroke of a letter below the size of a title."""
MOST_SKEW = 5.0
CELL = 8
"""The side of the squares in which dots are counted."""


@dataclass(frozen=True)
class LevelPage:
    """`turns` clockwise quarter turns, after a clockwise turn of `skew` degrees, lead back to the page as displayed."""

    gray: Image
    ink: Image
    turns: int
    skew: float

    def upside_down(self) -> "LevelPage":
        gray, ink = (np.ascontiguousarray(image[::-1, ::-1]) for image in (self.gray, self.ink))
        return LevelPage(gray, ink, (self.turns + 2) % 4, self.skew)


def level(gray: Image) -> LevelPage:
    """Lines of text run across the result, though they may still be upside down."""
    gray = _whitened(_without_dark_fills(_without_halftone(gray)))
    turns = int(_runs_down(_ink(gray)))
    gray = np.ascontiguousarray(np.rot90(gray, turns))
    if skew := _skew(_ink(gray)):
        height, width = gray.shape
        rotation = cv2.getRotationMatrix2D((width / 2, height / 2), skew, 1)
        gray = cv2.warpAffine(gray, rotation, (width, height), flags=cv2.INTER_CUBIC, borderValue=(255,))
    return LevelPage(*_without_rules(gray), turns, skew)


def blots(mask: Image) -> NDArray[np.int32]:
    """Left, top, width and height of each connected piece of ink."""
    return np.asarray(cv2.connectedComponentsWithStats(mask)[2][1:, :4], dtype=np.int32)


def box(width: int, height: int) -> Image:
    return np.ones((height, width), np.uint8)


def _where_fits(mask: Image, width: int, height: int) -> Image:
    return cv2.morphologyEx(mask, cv2.MORPH_OPEN, box(width, height))


def _grown(mask: Image, width: int, height: int) -> Image:
    return cv2.dilate(mask, box(width, height))


def _ink(gray: Image) -> Image:
    """Faint print gets a lighter threshold, or its letters would fall to pieces."""
    sample = gray[::2, ::2]
    dark = sample[sample < 200]
    darkest = float(np.percentile(dark, 15)) if len(dark) else 0.0
    return (gray < min(180 + 0.35 * darkest, 210)).view(np.uint8)


def _without_halftone(gray: Image) -> Image:
    """A black-and-white scanner turns shading into dots. Blurring makes it a shade again."""
    left, top, width, height = blots((gray < 128).view(np.uint8)).T
    dots = (width <= 3) & (height <= 3)
    counts = np.zeros((gray.shape[0] // CELL + 1, gray.shape[1] // CELL + 1), np.float32)
    np.add.at(counts, (top[dots] // CELL, left[dots] // CELL), 1)
    dotted = (cv2.blur(counts, (9, 1)) > 1.5).view(np.uint8)
    if not dotted.any():
        return gray
    region = _grown(dotted, 9, 5).repeat(CELL, axis=0).repeat(CELL, axis=1)[: gray.shape[0], : gray.shape[1]]
    return np.where(region, cv2.GaussianBlur(gray, (0, 0), 1.1), gray)


def _without_dark_fills(gray: Image) -> Image:
    """Turn the light letters of a dark heading band dark."""
    dark = (gray < 140).view(np.uint8)
    solid = _where_fits(dark, 19, 19)
    if not solid.any():
        return gray
    closed = cv2.morphologyEx(dark, cv2.MORPH_CLOSE, box(9, 9))
    labels: Image = cv2.connectedComponents(_where_fits(closed, 45, 23))[1]
    is_fill = np.zeros(labels.max() + 1, bool)
    is_fill[labels[solid > 0]] = True
    is_fill[0] = False
    fills = is_fill[labels].view(np.uint8)
    edges = cv2.morphologyEx(fills, cv2.MORPH_GRADIENT, box(5, 5))
    return np.where(edges, np.uint8(255), np.where(fills, 255 - gray, gray))


def _whitened(gray: Image) -> Image:
    """Divide by the paper's own shade, which takes out shaded rows, stains and uneven light."""
    paper = cv2.morphologyEx(cv2.blur(gray, (3, 3)), cv2.MORPH_CLOSE, box(15, 15))
    return cv2.divide(gray, paper, scale=255)


def _runs_down(ink: Image) -> bool:
    """Letters lie closer to their neighbours in a line than to those in the next line."""
    small = cv2.resize(ink * 255, None, fx=0.5, fy=0.5, interpolation=cv2.INTER_AREA)
    across, down = (cv2.connectedComponents(cv2.dilate(small, shape))[0] for shape in (box(3, 1), box(1, 3)))
    return down < 0.8 * across


def _skew(ink: Image) -> float:
    """The angle at which the feet of the letters line up best."""
    left, top, width, height = blots(ink).T
    letters = (height >= 9) & (height <= 50) & (width <= 100)
    x, y = (left + width / 2)[letters], (top + height)[letters]
    if len(x) < 30:
        return 0.0

    def alignment(degrees: float) -> float:
        feet = y - x * np.tan(np.radians(degrees))
        counts = np.convolve(np.bincount(((feet - feet.min()) * 2).astype(int)), np.hanning(9))
        return float(counts @ counts)

    rough = max(np.linspace(-MOST_SKEW, MOST_SKEW, 51), key=alignment)
    best = max(rough + np.linspace(-0.2, 0.2, 21), key=alignment)
    return round(float(best), 2) if abs(best) > 0.07 else 0.0


def _without_rules(gray: Image) -> tuple[Image, Image]:
    """An upright rule would be read as a 1, and an underline makes points of commas. Tails that reach one are kept."""
    ink = _ink(gray)
    upright, flat = _grown(_where_fits(ink, 1, RULE_LENGTH), 5, 3), _where_fits(ink, RULE_LENGTH, 1)
    fringed = _grown(flat, 5, 3)
    letters = ink & ~(upright | fringed)
    tails = ink & fringed & ~flat & _grown(letters, 1, 3)
    erased = upright | (fringed & ~_grown(tails, 1, 5))
    return gray | erased * 255, letters | tails
