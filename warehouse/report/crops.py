"""Strips of a PDF page, each with one number outlined."""

import math
from collections import Counter
from collections.abc import Sequence
from contextlib import closing

import pypdfium2 as pdfium
import pypdfium2.raw as raw
from PIL import Image, ImageDraw

Box = tuple[float, ...]
"""Left, top, right and bottom, as fractions of the page."""

WIDTH = 1280
ABOVE, BELOW = 210, 70
"""Pixels of context. More is kept above, where a column's heading and its unit stand."""
OUTLINE = (213, 0, 50)

_TALLEST_PAGE = 4 * WIDTH
_NARROWEST, _MARGIN = 860, 20

# Fifteen greys from white to black, and then the outline's colour, make four bits a pixel.
_BLACK_INDEX, _OUTLINE_INDEX = 14, 15
_SHADES = [round((255 - level) * _BLACK_INDEX / 255) for level in range(256)]
_PALETTE = [*(255 - round(shade * 255 / _BLACK_INDEX) for shade in range(_OUTLINE_INDEX) for _ in "rgb"), *OUTLINE]


def crop_page(page: pdfium.PdfPage, boxes: Sequence[Box]) -> list[Image.Image]:
    """A strip for each box, upright. Only the band of the page that holds them is rendered, and only once."""
    turns = _turns_to_upright(page, boxes)
    width, height = page.get_size()[:: -1 if turns % 2 else 1]
    scale = min(WIDTH / width, _TALLEST_PAGE / height)
    across, down = width * scale, math.floor(height * scale)
    upright = [_turned(box, turns) for box in boxes]
    spots = [(left * across, top * down, right * across, bottom * down) for left, top, right, bottom in upright]
    strips = [(max(round(top) - ABOVE, 0), min(round(bottom) + BELOW, down)) for _, top, _, bottom in spots]
    start, end = min(top for top, _ in strips), max(bottom for _, bottom in strips)
    clip = (0, (down - end) / scale, 0, start / scale)
    with closing(page.render(scale=scale, rotation=90 * turns, crop=clip, grayscale=True)) as bitmap:
        band = bitmap.to_pil().convert("L").point(_SHADES)
    return [
        _outlined(band.crop((0, top - start, band.width, min(bottom - start, band.height))), spot, top)
        for spot, (top, bottom) in zip(spots, strips, strict=True)
    ]


def _outlined(strip: Image.Image, spot: Box, offset: int) -> Image.Image:
    strip.putpalette(_PALETTE)
    left, top, right, bottom = spot
    frame = (left - 7, top - offset - 5, right + 7, bottom - offset + 5)
    ImageDraw.Draw(strip).rounded_rectangle(frame, radius=6, outline=_OUTLINE_INDEX, width=3)
    return _without_margins(strip)


def _without_margins(strip: Image.Image) -> Image.Image:
    left, _, right, _ = strip.getbbox() or (0, 0, strip.width, 0)
    spare = max(_MARGIN, (_NARROWEST - right + left) // 2)
    return strip.crop((max(left - spare, 0), 0, min(right + spare, strip.width), strip.height))


def _turned(box: Box, turns: int) -> Box:
    left, top, right, bottom = box
    for _ in range(turns):
        left, top, right, bottom = 1 - bottom, left, 1 - top, right
    return left, top, right, bottom


def _turns_to_upright(page: pdfium.PdfPage, boxes: Sequence[Box]) -> int:
    """Clockwise quarter turns. A table printed sideways shows itself by numbers that are taller than they are wide."""
    width, height = page.get_size()
    tallness = max((bottom - top) * height / max((right - left) * width, 1) for left, top, right, bottom in boxes)
    if tallness < 1:
        return 0
    with closing(page.get_textpage()) as text:
        count = text.count_chars()
        sample = [i for i in range(0, count, max(count // 60, 1)) if not raw.FPDFText_IsGenerated(text.raw, i)]
        angles = Counter(round(raw.FPDFText_GetCharAngle(text.raw, i) / (math.pi / 2)) for i in sample)
    return -(angles.most_common(1)[0][0] + page.get_rotation() // 90) % 4 if angles else 0
