"""Pages to text and words. The only module of this package that opens a PDF."""

import ctypes
import math
import re
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from extractors.reports.options import ReportOptions
from extractors.reports.words import Sheet, Word

Rectangle = tuple[float, float, float, float]

_MOST_SHEETS_HELD = 300
_TOKEN = re.compile(r"[^\s\x00]+")
_LOAD_ERRORS = {
    raw.FPDF_ERR_PASSWORD: "the PDF needs a password: save a copy without one",
    raw.FPDF_ERR_SECURITY: "the PDF is locked in a way that cannot be opened: save a copy without protection",
    raw.FPDF_ERR_SUCCESS: "the PDF has no pages",
}


class UnreadablePdfError(Exception):
    """The file cannot be read as a PDF; the message gives the cause."""


@contextmanager
def open_pdf(source: bytes | Path, options: ReportOptions) -> Iterator[pdfium.PdfDocument]:
    _check_file(source, options.max_bytes)
    try:
        document = pdfium.PdfDocument(source)
    except pdfium.PdfiumError as error:
        damaged = "the PDF is damaged or cut short: fetch it again"
        raise UnreadablePdfError(_LOAD_ERRORS.get(error.err_code, damaged)) from error
    with closing(document):
        if len(document) > options.max_pages:
            raise UnreadablePdfError(f"the PDF has {len(document):,} pages, over the limit of {options.max_pages:,}")
        yield document


def _check_file(source: bytes | Path, max_bytes: int) -> None:
    if isinstance(source, bytes):
        size, start = len(source), source[:1024]
    else:
        try:
            with source.open("rb") as file:
                size, start = source.stat().st_size, file.read(1024)
        except OSError as error:
            raise UnreadablePdfError(f"the file cannot be opened: {error.strerror}") from error
    if size == 0:
        raise UnreadablePdfError("the file is empty")
    if size > max_bytes:
        raise UnreadablePdfError(f"the file has {size:,} bytes, over the limit of {max_bytes:,}")
    if b"%PDF" not in start:
        raise UnreadablePdfError("the file is not a PDF")


def texts_and_sheets(
    document: pdfium.PdfDocument, is_wanted: Callable[[str], bool]
) -> tuple[list[str], dict[int, Sheet]]:
    """The text of every page, and the words of the first wanted ones, measured now since loading a page is slow.

    A page that will not load has no text.
    """
    texts: list[str] = []
    sheets: dict[int, Sheet] = {}
    for index in range(len(document)):
        try:
            with closing(document[index]) as page, closing(page.get_textpage()) as text:
                characters = text.get_text_range()
                if len(sheets) < _MOST_SHEETS_HELD and is_wanted(characters):
                    sheets[index] = _sheet(page, text)
        except pdfium.PdfiumError:
            characters = ""
        texts.append(characters)
    return texts, sheets


def page_sheet(document: pdfium.PdfDocument, index: int) -> Sheet:
    """The words of a page, turned the way most of them run. Words off the page are dropped."""
    try:
        with closing(document[index]) as page, closing(page.get_textpage()) as text:
            return _sheet(page, text)
    except pdfium.PdfiumError:
        return Sheet([], 1, 1)


def _sheet(page: pdfium.PdfPage, text: pdfium.PdfTextPage) -> Sheet:
    characters = _characters(text)
    tokens = [match.span() for match in _TOKEN.finditer(characters)]
    frame = _Frame(text, page.get_bbox(), _quarter_turns(text, tokens))
    words: list[Word] = []
    for start, end in tokens:
        first, *rest = frame.words(characters, start, end)
        if words and _is_one_word(words[-1], first) and raw.FPDFText_IsGenerated(text.raw, start - 1) == 1:
            last = words.pop()
            first = Word(last.text + first.text, last.x0, last.top, first.x1, last.bottom, last.size)
        words += (first, *rest)
    words = [w for w in words if w.x1 > 0 and w.bottom > 0 and w.x0 < frame.width and w.top < frame.height]
    return Sheet(words, frame.width, frame.height, (frame.turns + page.get_rotation() // 90) % 4)


def _is_one_word(last: Word, word: Word) -> bool:
    """pdfium guesses a space wherever letters are set a little loosely."""
    is_close = 0 <= word.x0 - last.x1 < 0.13 * last.size and abs(word.bottom - last.bottom) < 0.1 * last.size
    return is_close and last.text[-1].isalpha() and last.text[-1] != "f" and word.text[0].islower()


def _characters(text: pdfium.PdfTextPage) -> str:
    """The page's text with one character for each of pdfium's indexes."""
    characters, count = text.get_text_range(), text.count_chars()
    if len(characters) == count:
        return characters
    codes = (raw.FPDFText_GetUnicode(text.raw, index) for index in range(count))
    return "".join(chr(code) if code < 0xD800 or 0xE000 <= code <= 0xFFFF else "?" for code in codes)


def _quarter_turns(text: pdfium.PdfTextPage, tokens: list[tuple[int, int]]) -> int:
    sample = tokens[:: max(len(tokens) // 15, 1)]
    turns = Counter(round(raw.FPDFText_GetCharAngle(text.raw, start) / (math.pi / 2)) % 4 for start, _ in sample)
    return turns.most_common(1)[0][0] if turns else 0


class _Frame:
    """Measures characters in the frame in which the page's text reads from left to right."""

    def __init__(self, text: pdfium.PdfTextPage, page_box: Rectangle, turns: int) -> None:
        self.text, self.turns = text.raw, turns
        self.left, self.bottom, self.right, self.top = page_box
        across, down = self.right - self.left, self.top - self.bottom
        self.width, self.height = (down, across) if turns % 2 else (across, down)
        self.found = raw.FS_RECTF()
        self.pointer = ctypes.byref(self.found)

    def rectangle(self, index: int) -> Rectangle:
        raw.FPDFText_GetLooseCharBox(self.text, index, self.pointer)
        r = self.found
        if self.turns == 0:
            return r.left - self.left, self.top - r.top, r.right - self.left, self.top - r.bottom
        if self.turns == 1:
            return self.top - r.top, self.right - r.right, self.top - r.bottom, self.right - r.left
        if self.turns == 2:
            return self.right - r.right, r.bottom - self.bottom, self.right - r.left, r.top - self.bottom
        return r.bottom - self.bottom, r.left - self.left, r.top - self.bottom, r.right - self.left

    def words(self, characters: str, start: int, end: int) -> list[Word]:
        """Measuring only its two ends is enough for a run of characters that is evenly set, as nearly all are."""
        x0, top, x1, bottom = self.rectangle(start)
        size = bottom - top
        if end - start > 1:
            _, last_top, x1, last_bottom = self.rectangle(end - 1)
            level = abs(last_bottom - bottom) < 0.15 * size and abs(last_top - top) < 0.25 * size
            if not (level and 0.15 * size < (x1 - x0) / (end - start) < 0.75 * size):
                return self._uneven_words(characters, start, end)
        return [Word(characters[start:end], x0, top, x1, bottom, size)]

    def _uneven_words(self, characters: str, start: int, end: int) -> list[Word]:
        """Splits at gaps and raised footnote marks, and drops the second strike of a fake bold."""
        words: list[Word] = []
        previous_x0 = -math.inf
        for index in range(start, end):
            x0, top, x1, bottom = self.rectangle(index)
            letter, last = characters[index], words[-1] if words else None
            if last and letter == last.text[-1] and abs(x0 - previous_x0) < 0.25 * (x1 - x0) and letter not in "f.":
                continue
            previous_x0 = x0
            if last and abs(bottom - last.bottom) < 0.22 * last.size and last.x0 <= x0 < last.x1 + 0.3 * last.size:
                words[-1] = Word(last.text + letter, last.x0, last.top, max(x1, last.x1), last.bottom, last.size)
            else:
                words.append(Word(letter, x0, top, x1, bottom, bottom - top))
        return words
