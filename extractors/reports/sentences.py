"""Lines to sentences, each of which can lead from a place in its text back to the printed word."""

import re
from bisect import bisect_right
from collections.abc import Container, Iterable
from dataclasses import dataclass, field
from itertools import pairwise

from extractors.reports.lines import Line
from extractors.reports.words import Word

_ABBREVIATION = re.compile(r"\(?(?:\w|no|inc|st|dec|jan|oct|sept?|vs|u\.s|i\.e|e\.g|f\.s|yrs|[ivx]+|\d\d?)\.", re.I)
_LIST_ITEM = re.compile(r"(?:\(?(?:\d\d?|[a-zA-Z])[.)]|[-o]) +[A-Z]")


@dataclass(slots=True, eq=False)
class Sentence:
    """`opens` is true where the sentence begins a paragraph or an entry of a list."""

    line: Line
    opens: bool
    text: str = ""
    words: list[Word] = field(default_factory=list)
    starts: list[int] = field(default_factory=list)

    def add(self, word: Word) -> None:
        if self.text and not (self.text[-1] == "-" and self.text[-2:-1].isalpha()):
            self.text += " "
        self.starts.append(len(self.text))
        self.words.append(word)
        self.text += word.text

    def words_between(self, start: int, end: int) -> list[Word]:
        return self.words[max(bisect_right(self.starts, start) - 1, 0) : bisect_right(self.starts, end - 1)]


def to_sentences(lines: list[Line], skipped: Container[Line] = ()) -> list[Sentence]:
    """An entry in a list of labels and values counts as a sentence, and so does a heading."""
    sentences: list[Sentence] = []
    margin = max((line.x1 for line in lines), default=0.0)
    for index, line in enumerate(lines):
        if line in skipped:
            continue
        opens = index == 0 or lines[index - 1] in skipped or _starts_anew(lines[index - 1], line, margin)
        for cell in line.cells:
            for word in cell.words:
                if opens or _is_finished(sentences[-1], word):
                    sentences.append(Sentence(line, opens))
                sentences[-1].add(word)
                opens = False
    return sentences


def part_around(text: str, place: int, cuts: Iterable[int]) -> tuple[int, int]:
    """The span of the part that holds a place, when a text is cut at the given places."""
    return next((start, end) for start, end in pairwise([0, *cuts, len(text)]) if start <= place < end)


def _starts_anew(previous: Line, line: Line, margin: float) -> bool:
    gap = line.top - previous.bottom
    if gap > 1.4 * line.size or gap < -3 * line.size:
        return True
    if line.text[0].islower() and not _LIST_ITEM.match(line.text):
        return False
    is_entry = len(line.cells) > 1 and line.cells[1].x0 - line.cells[0].x1 > 1.5 * line.size
    if is_entry or _LIST_ITEM.match(line.text):
        return True
    is_numbered = len(previous.cells) == 2 and len(previous.cells[0].text) <= 3
    if len(previous.cells) > 1 and not is_numbered and line.x0 > previous.cells[-1].x0 - 20:
        return False
    last = previous.cells[-1].words[-1].text
    is_short = previous.x1 < 0.8 * margin and not (last.islower() and len(previous.cells[-1].words) > 5)
    return gap > 0.6 * line.size or is_short or previous.cells[-1].number is not None


def _is_finished(sentence: Sentence, following: Word) -> bool:
    last = sentence.words[-1].text
    return last[-1] == "." and not following.text[0].islower() and not _ABBREVIATION.fullmatch(last)
