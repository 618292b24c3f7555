"""Words to lines, and lines to cells: runs of words with no wide gap inside."""

import re
from dataclasses import dataclass
from itertools import pairwise

from extractors.reports.numbers import Number, parse_number
from extractors.reports.words import Word

_PLAIN = str.maketrans(
    {**dict.fromkeys("‐‑‒–—―−\xad\ufffe\x02", "-"), **dict.fromkeys("‘’`´", "'"), **dict.fromkeys("“”", '"')}
    | {"ﬁ": "fi", "ﬂ": "fl", "ﬀ": "ff", "ﬃ": "ffi", "…": "...", "\xa0": " "}
    | {"½": "-1/2", "¼": "-1/4", "¾": "-3/4"}
)
_FILLER = re.compile(r"[$._=*•·▪■●◆➢¹²³|\uf000-\uf8ff]+")
_LEADER = re.compile(r"\.{3,}|_{2,}|-{4,}")
_BLANK = re.compile(
    r"\$?-{1,3}%?|-0-|[$(]*[?,.]*\?[?,.]*[)%]*|n/?a\*?|infinite|never|not (?:applicable|available)", re.IGNORECASE
)
_AMOUNT = re.compile(r"[$(]*\d{1,3}(?:,\d{3})+\)?")
_NUMERALS = "0123456789,."
_GAP_BETWEEN_CELLS = 0.75
"""In heights of the type. A space is about a quarter, and seldom over 0.7 in justified text."""


def plain(text: str) -> str:
    """The text with ordinary dashes, quotes and letters in place of their typographic forms."""
    return text.translate(_PLAIN)


@dataclass(slots=True, eq=False)
class Cell:
    words: list[Word]
    text: str
    x0: float
    x1: float
    number: Number | None = None
    is_blank: bool = False
    """A dash or "N/A" that holds the place of a figure."""

    @property
    def middle(self) -> float:
        return (self.x0 + self.x1) / 2


@dataclass(slots=True, eq=False)
class Line:
    cells: list[Cell]
    text: str
    top: float
    bottom: float
    size: float

    @property
    def x0(self) -> float:
        return self.cells[0].x0

    @property
    def x1(self) -> float:
        return self.cells[-1].x1


def to_lines(words: list[Word]) -> list[Line]:
    levels = (_cleaned(sorted(level, key=lambda word: word.x0)) for level in _levels(_without_side_tabs(words)))
    return [line_of(_cells(level)) for level in levels if level]


def line_of(cells: list[Cell]) -> Line:
    widest = max((word for cell in cells for word in cell.words), key=lambda word: word.x1 - word.x0)
    return Line(cells, " ".join(cell.text for cell in cells), widest.top, widest.bottom, widest.size)


def _without_side_tabs(words: list[Word]) -> list[Word]:
    """A section's name printed down the margin arrives as stray letters, level with the rows of a table."""
    if not words:
        return words
    left, right = min(word.x0 for word in words) + 25, max(word.x1 for word in words) - 25
    for margin in ([word for word in words if word.x1 < left], [word for word in words if word.x0 > right]):
        if sum(len(word.text) == 1 and word.text.isalpha() for word in margin) >= max(6, 0.6 * len(margin)):
            words = [word for word in words if word not in margin]
    return words


def _levels(words: list[Word]) -> list[list[Word]]:
    levels: list[list[Word]] = []
    anchor = -1e9
    for word in sorted(words, key=lambda word: word.top + word.bottom):
        middle = (word.top + word.bottom) / 2
        if middle - anchor > 0.42 * min(word.size, 14):
            levels.append([])
            anchor = middle
        elif len(levels[-1]) < 3:
            anchor = middle
        levels[-1].append(word)
    return levels


def _cleaned(words: list[Word]) -> list[Word]:
    """Drops leaders, currency signs, footnote marks and overprints, and rejoins what was set in pieces."""
    kept: list[Word] = []
    for word in (piece for whole in words for piece in _without_leaders(whole)):
        last = kept[-1] if kept else None
        if last and word.size == last.size and word.x0 - last.x1 > 0.15 * word.size and _stand_alone(word, last):
            kept.append(word)
            continue
        if last and word.text == last.text and word.x0 - last.x0 < 0.3 * (last.x1 - last.x0):
            continue
        if last and _is_footnote_mark(word, last):
            continue
        if last and _continues(word, last):
            kept[-1] = Word(last.text + word.text, last.x0, last.top, word.x1, last.bottom, last.size)
        else:
            kept.append(word)
    return [word for word in kept if word.text[0].isalpha() or not _FILLER.fullmatch(word.text)]


def _stand_alone(word: Word, last: Word) -> bool:
    """True of nearly all words, and quick to tell."""
    return word.text[0] not in "%)" and last.text[-1] not in "($"


def _without_leaders(word: Word) -> list[Word]:
    text = word.text if word.text.isascii() and "\x02" not in word.text else plain(word.text)
    if ".." not in text and "__" not in text and "----" not in text:
        return [word if text is word.text else Word(text, word.x0, word.top, word.x1, word.bottom, word.size)]
    first, *rest = _LEADER.split(text)
    if not rest:
        return [Word(text, word.x0, word.top, word.x1, word.bottom, word.size)]
    width = 0.45 * word.size
    ends = [(first, word.x0, word.x0 + width * len(first)), (rest[-1], word.x1 - width * len(rest[-1]), word.x1)]
    return [Word(part, x0, word.top, x1, word.bottom, word.size) for part, x0, x1 in ends if part]


def _is_footnote_mark(word: Word, last: Word) -> bool:
    raised = word.size < 0.85 * last.size and word.bottom < last.bottom - 0.15 * last.size
    return raised and len(word.text) <= 4 and word.text not in ("%", "$") and word.x0 - last.x1 < 1.5 * last.size


def _continues(word: Word, last: Word) -> bool:
    gap = (word.x0 - last.x1) / max(last.size, 1)
    if word.text in ("%", "%)", ")"):
        return gap < 2 and last.text[-1].isdigit()
    if last.text in ("(", "$(", "($"):
        return gap < 6
    if gap > 0.12:
        return False
    if last.text[-1] in _NUMERALS and word.text[0] in _NUMERALS:
        return gap > -0.3
    # An italic f overhangs the space that follows it.
    return -0.1 < gap < 0.04 and last.text[-1] not in "f$"


def _cells(words: list[Word]) -> list[Cell]:
    groups = [[words[0]]]
    for last, word in pairwise(words):
        wide = word.x0 - last.x1 > _GAP_BETWEEN_CELLS * min(last.size, word.size)
        if wide or (_is_figure(word.text) and _is_figure(last.text)):
            groups.append([])
        groups[-1].append(word)
    cells = [_cell(group) for group in groups]
    if len(cells) > 1 and cells[1].number and len(groups[0]) > 1 and _AMOUNT.fullmatch(groups[0][-1].text):
        cells[:1] = [_cell(groups[0][:-1]), _cell(groups[0][-1:])]
    return cells


def _is_figure(text: str) -> bool:
    return not text[0].isalpha() and text[-1] not in ",." and parse_number(text) is not None


def _cell(words: list[Word]) -> Cell:
    text = " ".join(word.text for word in words)
    short = len(words) <= 3
    blank = short and _BLANK.fullmatch(text) is not None
    return Cell(words, text, words[0].x0, words[-1].x1, parse_number(text) if short else None, blank)
