"""Words on a page, and the way back from a word to its place on the page as displayed."""

from msgspec import Struct

from extractors.records import Box


class Word(Struct, frozen=True):
    """Positions are in points from the top left corner. `size` is about the height of the type."""

    text: str
    x0: float
    top: float
    x1: float
    bottom: float
    size: float


class Sheet(Struct, frozen=True):
    """The words of one page, turned so that they read from left to right.

    `turns` counts the clockwise quarter turns that bring them back to the page as it is displayed; it is 0 unless the
    page is printed sideways. `width` and `height` are those of the turned page.
    """

    words: list[Word]
    width: float
    height: float
    turns: int = 0

    def box(self, x0: float, top: float, x1: float, bottom: float) -> Box:
        """Where a rectangle among these words lies on the displayed page."""
        left, upper, right, lower = x0 / self.width, top / self.height, x1 / self.width, bottom / self.height
        for _ in range(self.turns):
            left, upper, right, lower = 1 - lower, left, 1 - upper, right
        return _on_page(left), _on_page(upper), _on_page(right), _on_page(lower)


def _on_page(fraction: float) -> float:
    return round(min(max(fraction, 0.0), 1.0), 4)
