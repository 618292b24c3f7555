"""Skim every page that needs OCR, read the promising ones in full, and say what was left unread."""

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import groupby, islice
from pathlib import Path

import pypdfium2 as pdfium

from extractors.ocr.choice import promising
from extractors.ocr.model_file import available
from extractors.ocr.need import pages_in_need
from extractors.ocr.pages import ScannedPages, shows_print
from extractors.ocr.sheet import text_of
from extractors.reports.words import Sheet

INSTALL = "install OCR with pip install '.[ocr]' in northratio's checkout"
MOST_PICTURES = 20
MOST_PAGES = 45
MOST_OF_A_LONG_SCAN = 1 / 3
SKIM_SHARE = 0.6
"""Of the time left, so that a very long scan still has its best pages read."""
MOST_ROUNDS = 4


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
    needs = pages_in_need(document, texts, lambda text: can_read and relevance(text) > 0)
    recovered = Recovered(list(texts))
    if not needs:
        return recovered
    if not enabled:
        recovered.leave(list(needs), "OCR is off")
    elif not can_read:
        # So many images are a scan and not decoration, and looking at each would be slow.
        printed = [i for i in needs if len(needs) > MOST_PICTURES or shows_print(document, i, needs[i])]
        recovered.leave(printed, f"{INSTALL}, and read the file again")
    else:
        try:
            return _read(ScannedPages(document, needs, source, cache), list(needs), texts, relevance, seconds)
        except ImportError as error:
            recovered.leave(list(needs), f"OCR does not load ({error}); {INSTALL}")
            recovered.unfinished = True
    return recovered


def _read(
    pages: ScannedPages, indexes: list[int], texts: Sequence[str], relevance: Callable[[str], float], seconds: float
) -> Recovered:
    """Each round chooses afresh, so a scan that is finished gives the same pages however fast the machine was."""
    deadline = time.monotonic() + seconds
    for _ in range(MOST_ROUNDS):
        recovered = _round(pages, indexes, texts, relevance, deadline)
        if not recovered.unfinished:
            break
    return recovered


def _round(
    pages: ScannedPages, indexes: list[int], texts: Sequence[str], relevance: Callable[[str], float], deadline: float
) -> Recovered:
    recovered, late, now = Recovered(list(texts)), [], time.monotonic()
    for index in indexes:
        if sheet := pages.read(index, skim=True, deadline=now + SKIM_SHARE * (deadline - now)):
            recovered.put(index, sheet)
        else:
            late.append(index)
    most = max(MOST_PAGES, int(MOST_OF_A_LONG_SCAN * len(indexes)))
    skimmed = set(recovered.words)
    for index in islice(promising(sorted(skimmed), recovered.texts, relevance), most):
        skimmed.remove(index)
        if sheet := pages.read(index, skim=False, deadline=deadline):
            recovered.put(index, sheet)
        else:
            late.append(index)
    recovered.unfinished = bool(late)
    wordless = [index for index in indexes if index not in recovered.words]
    if late:
        recovered.leave(late, "OCR ran out of time, and goes on from there when the file is read again")
    elif len(wordless) > len(recovered.texts) / 2:
        recovered.leave(wordless, "OCR found nothing legible there")
    else:
        passed_over = [index for index in skimmed if relevance(recovered.texts[index]) > 0]
        recovered.leave(passed_over, f"OCR read the {most} most promising pages, and only skimmed these")
    return recovered


def _page_list(numbers: list[int]) -> str:
    runs = [[number for _, number in run] for _, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0])]
    listed = ", ".join(str(run[0]) if len(run) == 1 else f"{run[0]}-{run[-1]}" for run in runs)
    return f"page {listed} was" if len(numbers) == 1 else f"pages {listed} were"
