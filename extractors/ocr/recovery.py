"""Skim every page that needs OCR, read the promising ones in full, and say what was left unread."""

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from pathlib import Path

import pypdfium2 as pdfium

from extractors.ocr.choice import promising
from extractors.ocr.model_file import available
from extractors.ocr.need import Need, page_need
from extractors.ocr.pages import ScannedPages
from extractors.ocr.sheet import text_of
from extractors.reports.words import Sheet

MOST_PAGES = 40
SKIM_SHARE = 0.6
"""Of the time allowed, so that a very long scan still has its best pages read."""


@dataclass
class Recovered:
    texts: list[str]
    """The text of every page, with what OCR read in place of what the PDF gave."""
    words: dict[int, Sheet] = field(default_factory=dict)
    """By page index, from 0. A page that was only skimmed has its headings and no figures."""
    unread: list[int] = field(default_factory=list)
    """Page numbers, from 1."""
    warning: str = ""
    unfinished: bool = False
    """Time ran out. Another try goes on from the cache."""

    def put(self, index: int, sheet: Sheet) -> None:
        if sheet.words:
            self.words[index], self.texts[index] = sheet, text_of(sheet.words)

    def leave(self, indexes: Sequence[int], why: str) -> None:
        if indexes:
            self.unread = sorted(index + 1 for index in indexes)
            self.warning = f"scanned or garbled {_page_list(self.unread)} not read: {why}"


def recover_pages(
    document: pdfium.PdfDocument,
    texts: Sequence[str],
    relevance: Callable[[str], float],
    cache: Path | None,
    enabled: bool,
    *,
    source: bytes | Path,
    seconds: float = 600,
) -> Recovered:
    """`relevance` scores a page's text, or a few lines of it: 0 for a page of no use. `source` is the file itself."""
    can_read = enabled and available()
    needs: dict[int, Need] = {}
    for index, text in enumerate(texts):
        if need := page_need(document, index, text, look_for_pasted=can_read and relevance(text) > 0):
            needs[index] = need
    recovered = Recovered(["" if needs.get(index) == "garbled" else text for index, text in enumerate(texts)])
    if not needs:
        return recovered
    if can_read:
        _read(ScannedPages(document, needs, source, cache), list(needs), recovered, relevance, seconds)
    elif enabled:
        from extractors.ocr.render import is_print, render

        printed = [index for index in needs if is_print(render(document, index)[0])]
        recovered.leave(printed, "install OCR with pip install 'northratio[ocr]', and read the file again")
    else:
        recovered.leave(list(needs), "OCR is off")
    return recovered


def _read(
    pages: ScannedPages, indexes: list[int], recovered: Recovered, relevance: Callable[[str], float], seconds: float
) -> None:
    start, late = time.monotonic(), []
    for index in indexes:
        if sheet := pages.read(index, skim=True, deadline=start + SKIM_SHARE * seconds):
            recovered.put(index, sheet)
        else:
            late.append(index)
    for count, index in enumerate(promising(set(recovered.words), recovered.texts, relevance)):
        if count == MOST_PAGES:
            break
        if sheet := pages.read(index, skim=False, deadline=start + seconds):
            recovered.put(index, sheet)
        else:
            late.append(index)
    recovered.unfinished = bool(late)
    recovered.leave(late, f"OCR used up its {seconds:g} seconds, and goes on from there when the file is read again")


def _page_list(numbers: list[int]) -> str:
    runs = [[number for _, number in run] for _, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0])]
    listed = ", ".join(str(run[0]) if len(run) == 1 else f"{run[0]}-{run[-1]}" for run in runs)
    return f"page {listed} was" if len(numbers) == 1 else f"pages {listed} were"
