"""A PDF's page to the image that OCR reads."""

from contextlib import closing
from typing import Any

import numpy as np
import pypdfium2 as pdfium
from numpy.typing import NDArray

from extractors.reports.words import Sheet

SCALE = 200 / 72
LONG_SIDE = 2200, 3400
"""Least and most pixels. Some scanners give a page the size of a poster, or of a stamp."""


def unread_image(document: pdfium.PdfDocument, index: int, own: Sheet) -> tuple[NDArray[Any], float]:
    """The page as displayed, in gray and without the words that the PDF gives itself; and its pixels to the point."""
    with closing(document[index]) as page:
        longer = max(page.get_size())
        scale = min(max(SCALE, LONG_SIDE[0] / longer), LONG_SIDE[1] / longer)
        # Sizes are rounded up, and one pixel too many would blur a scan made at this very resolution.
        with closing(page.render(scale=scale * (1 - 1e-6), grayscale=True)) as bitmap:
            image = bitmap.to_numpy().copy()
    height, width = image.shape
    for word in own.words:
        left, top, right, bottom = own.box(word.x0 - 1, word.top, word.x1 + 1, word.bottom)
        image[round(top * height) : round(bottom * height), round(left * width) : round(right * width)] = 255
    return image, scale


def is_print(image: NDArray[Any]) -> bool:
    """Print is a little ink on a ground of one shade; a photograph has no such ground, and a blank page no ink."""
    sample = image[::3, ::3].astype(np.int16)
    distance = np.abs(sample - np.median(sample))
    return bool((distance < 30).mean() > 0.5 and (distance > 60).mean() > 0.0005)
