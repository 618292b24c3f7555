"""Reads the pages of one document by OCR, each at most once: results are kept on disk under the file's hash."""

import hashlib
import time
from contextlib import suppress
from functools import cache
from pathlib import Path
from uuid import uuid4

import msgspec
import pypdfium2 as pdfium
from msgspec.structs import replace

from extractors.ocr.model_file import model_file
from extractors.ocr.need import Need
from extractors.ocr.sheet import ScannedSheet
from extractors.reports.pdf import page_sheet
from extractors.reports.words import Sheet

_ENGINE = ("image", "ink", "layout", "page", "pages", "recognizer", "render", "sheet", "spacing", "spelling")


class ScannedPages:
    def __init__(
        self, document: pdfium.PdfDocument, needs: dict[int, Need], source: bytes | Path, cache: Path | None
    ) -> None:
        self._document, self._needs = document, needs
        self._folder = cache / _engine_version() / _digest(source) if cache else None
        self._known: dict[tuple[int, bool], ScannedSheet] = {}

    def read(self, index: int, *, skim: bool, deadline: float) -> ScannedSheet | None:
        """None if the page is not in the cache and the deadline, on the monotonic clock, has passed."""
        if sheet := self._known.get((index, skim)) or self._fetch(index, skim, deadline):
            self._known[index, skim] = sheet
        return sheet

    def _fetch(self, index: int, skim: bool, deadline: float) -> ScannedSheet | None:
        path = self._folder / f"{index + 1}{'-skim' * skim}.msgpack" if self._folder else None
        if path:
            with suppress(OSError, msgspec.DecodeError):
                return msgspec.msgpack.decode(path.read_bytes(), type=ScannedSheet)
        if time.monotonic() > deadline:
            return None
        try:
            sheet = self._recognise(index, skim)
        except pdfium.PdfiumError:
            return ScannedSheet([], 0, 0)
        if path:
            _store(path, sheet)
        return sheet

    def _recognise(self, index: int, skim: bool) -> ScannedSheet:
        from extractors.ocr.page import read_image
        from extractors.ocr.render import is_print, unread_image

        own = _own_words(self._document, index, self._needs[index])
        image, scale = unread_image(self._document, index, own)
        if not is_print(image):
            return ScannedSheet([], own.width, own.height)
        return _together(read_image(image, scale, skim=skim), own, self._needs[index])


def shows_print(document: pdfium.PdfDocument, index: int, need: Need) -> bool:
    """Whether OCR would have something to read. This much can be told without the extra."""
    from extractors.ocr.render import is_print, unread_image

    with suppress(pdfium.PdfiumError):
        return is_print(unread_image(document, index, _own_words(document, index, need))[0])
    return True


def _own_words(document: pdfium.PdfDocument, index: int, need: Need) -> Sheet:
    sheet = page_sheet(document, index)
    return replace(sheet, words=[]) if need == "garbled" else sheet


def _together(read: ScannedSheet, own: Sheet, need: Need) -> ScannedSheet:
    """Where an image and the text around it run different ways, the one that fills the page is kept."""
    if not read.words:
        return read
    if read.turns != own.turns:
        return replace(read, words=[]) if need == "pasted" else read
    return replace(read, words=own.words + read.words, skew=0.0 if need == "pasted" else read.skew)


@cache
def _engine_version() -> str:
    model = model_file()
    digest = hashlib.sha256(model.name.encode() if model else b"")
    for name in _ENGINE:
        digest.update(Path(__file__).with_name(f"{name}.py").read_bytes())
    return digest.hexdigest()[:12]


def _digest(source: bytes | Path) -> str:
    if isinstance(source, bytes):
        return hashlib.sha256(source).hexdigest()
    with source.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _store(path: Path, sheet: ScannedSheet) -> None:
    """A cache that cannot be written costs time, and nothing else."""
    part = path.with_suffix(f".{uuid4().hex}.part")
    with suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            part.write_bytes(msgspec.msgpack.encode(sheet))
            part.replace(path)
        finally:
            part.unlink(missing_ok=True)
