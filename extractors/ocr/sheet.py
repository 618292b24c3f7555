"""The words of a scanned page, and their text."""

import math
from collections.abc import Iterable

from extractors.records import Box
from extractors.reports.words import Sheet, Word


class ScannedSheet(Sheet, frozen=True):
    """The words stand level, though the scan lay `skew` degrees clockwise."""

    skew: float = 0.0

    def box(self, x0: float, top: float, x1: float, bottom: float) -> Box:
        sine, cosine = math.sin(math.radians(self.skew)), math.cos(math.radians(self.skew))
        across, down = self.width / 2, self.height / 2
        corners = [(x - across, y - down) for x in (x0, x1) for y in (top, bottom)]
        xs = [across + x * cosine - y * sine for x, y in corners]
        ys = [down + x * sine + y * cosine for x, y in corners]
        return Sheet.box(self, min(xs), min(ys), max(xs), max(ys))


def text_of(words: Iterable[Word]) -> str:
    """Line by line, with the line ends that pdfium gives."""
    lines: list[list[Word]] = []
    for word in sorted(words, key=lambda word: word.bottom):
        if lines and word.bottom - lines[-1][0].bottom < 0.5 * word.size:
            lines[-1].append(word)
        else:
            lines.append([word])
    return "\r\n".join(" ".join(word.text for word in sorted(line, key=lambda word: word.x0)) for line in lines)
