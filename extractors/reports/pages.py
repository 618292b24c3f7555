"""A page taken apart into tables and sentences, with the setting in which each line stands."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from extractors.records import Box
from extractors.reports.cover import Cover
from extractors.reports.facing import may_run_on, with_labels
from extractors.reports.layout import reading_order
from extractors.reports.lines import Cell, Line, plain, to_lines
from extractors.reports.outline import Outline, Setting
from extractors.reports.sentences import Sentence, to_sentences
from extractors.reports.tables import Table, find_tables
from extractors.reports.words import Sheet, Word

_LEAD_IN_PAGES = 2
_NOTE_HEADING = re.compile(r"(?:NOTE|Note) \d+\W+[A-Z][A-Za-z]+ [A-Z]")
_FURNITURE_LINES = 2
_PRESCRIBED = re.compile(
    r"(?:using|under) (?:the )?(?:(?:prescribed|mandated) assumptions|assumptions (?:required|prescribed|under))"
)


@dataclass(slots=True, eq=False)
class Page:
    """`number` counts from 1; `text` is the whole page in lower case."""

    number: int
    text: str
    sheet: Sheet
    lines: list[Line]
    tables: list[Table]
    sentences: list[Sentence]
    settings: dict[Line, Setting]

    @property
    def is_hypothetical(self) -> bool:
        """Whether the page restates results on assumptions that a law prescribes."""
        return bool(_PRESCRIBED.search(self.text, 0, 400))

    def box(self, words: list[Word]) -> Box:
        level = [word for word in words if abs(word.top - words[0].top) < 0.6 * words[0].size]
        top, bottom = min(word.top for word in level), max(word.bottom for word in level)
        return self.sheet.box(level[0].x0, top, level[-1].x1, bottom)

    def box_of_rate(self, percent: float, near: Cell) -> Box | None:
        """Where a rate that stands in a heading is printed."""
        printed = ((word, re.fullmatch(r"\(?(\d\.?\d*)%?\)?\W?", word.text)) for word in self.sheet.words)
        words = [word for word, digits in printed if digits and abs(float(digits[1]) - percent) < 1e-6]
        nearest = min(words, key=lambda w: abs(w.top - near.words[0].top) + 3 * abs(w.x0 - near.x0), default=None)
        return self.box([nearest]) if nearest else None


def read_pages(texts: list[str], wanted: list[int], sheet_of: Callable[[int], Sheet], cover: Cover) -> Iterator[Page]:
    """The wanted pages in order. Those that lead up to them are read for their headings alone."""
    outline = Outline(cover)
    for index in wanted:
        if index < outline.page:
            continue
        for skipped in range(max(outline.page, index - _LEAD_IN_PAGES), index):
            _skim(outline, skipped + 1, plain(texts[skipped]))
        yield (page := _read(outline, index + 1, sheet_of(index)))
        table = may_run_on(page.tables, texts[index + 1]) if index + 1 < len(texts) else None
        if table and (facing := with_labels(sheet_of(index + 1), table, page.sheet)):
            yield _read(outline, index + 2, facing, page.settings[table.rows[0].line])


def _skim(outline: Outline, number: int, text: str) -> None:
    outline.turn_to(number, text)
    lines = [line for line in map(str.strip, text.splitlines()) if line]
    for index, line in enumerate(lines):
        outline.read(line, _is_furniture(index, len(lines)))


def _read(outline: Outline, number: int, sheet: Sheet, setting: Setting | None = None) -> Page:
    """A facing page is given the setting of the table that it continues."""
    lines = reading_order(to_lines(sheet.words), sheet.width)
    text = " ".join(line.text for line in lines).lower()
    tables = find_tables(lines)
    rows = {row.line for table in tables for row in table.rows if len(row.figures) > 2}
    page = Page(number, text, sheet, lines, tables, to_sentences(lines, rows), {})
    outline.turn_to(number, text)
    places = {line: index for index, line in enumerate(lines)}
    spans = (range(places[table.body_start], places[table.rows[-1].line] + 1) for table in page.tables)
    in_tables = {index for span in spans for index in span}
    in_tables |= {places[line] for table in page.tables for line in table.heading_lines}
    stubs = {table.heading_lines[0]: table.stub for table in page.tables if table.heading_lines and table.stub}
    openings: dict[Line, list[Sentence]] = {}
    for sentence in page.sentences:
        openings.setdefault(sentence.line, []).append(sentence)
    for index, line in enumerate(lines):
        if index in in_tables and not _NOTE_HEADING.match(line.text):
            if line in stubs:
                outline.read(stubs[line])
            outline.pass_table()
        elif not _heads_columns(line, outline):
            for part in (line.text,) if len(line.cells) != 2 else _parts(line):
                outline.read(part, _is_furniture(index, len(lines)))
            for sentence in openings.get(line, ()):
                outline.read_sentence(sentence.text)
        page.settings[line] = setting or outline.setting
    return page


def _parts(line: Line) -> list[str]:
    """A heading in the margin is read apart from the text beside it."""
    left, right = line.cells
    return [left.text, right.text] if right.x0 - left.x1 > 1.5 * line.size and len(left.text) > 4 else [line.text]


def _heads_columns(line: Line, outline: Outline) -> bool:
    if len(line.cells) > 2:
        return len(line.text) < 25 * len(line.cells) and not (len(line.cells) == 3 and line.cells[1].text == "-")
    namer = outline.namer
    return len(line.cells) == 2 and all(
        len(cell.words) < 5 and (namer.name(cell.text) or namer.is_other_benefit(cell.text)) for cell in line.cells
    )


def _is_furniture(index: int, count: int) -> bool:
    return index < _FURNITURE_LINES or index >= count - _FURNITURE_LINES
