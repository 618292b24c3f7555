"""The site's copies of the reports that it cites, and its crops of their pages."""

import hashlib
import shutil
from collections import defaultdict
from collections.abc import Iterable
from contextlib import closing, suppress
from pathlib import Path

import pypdfium2 as pdfium

from warehouse.archive import archived_path
from warehouse.derivation import Input
from warehouse.report import crops
from warehouse.report.folder import Draft

_DRAWING = hashlib.sha256(Path(crops.__file__).read_bytes()).hexdigest()
"""Part of each crop's name, so that crops are drawn anew when the code that draws them changes."""


class Evidence:
    """A report that is missing or will not open costs its crops and links, and nothing else."""

    def __init__(self, draft: Draft, archive: Path) -> None:
        self._draft, self._archive = draft, archive
        self._held: set[str] = set()
        self.crops: set[str] = set()
        self.lacking: set[str] = set()
        """The places of figures whose crop could not be made."""

    def gather(self, inputs: Iterable[Input]) -> None:
        by_report = defaultdict(list)
        for item in inputs:
            if item.sha256:
                by_report[item.sha256].append(item)
        for sha256, items in by_report.items():
            self._copy_report(sha256)
            boxed = {_crop_name(item): item for item in items if item.box}
            self.crops.update(filter(self._draft.reuse, boxed))
            self._draw(sha256, {name: item for name, item in boxed.items() if name not in self.crops})
            self.lacking.update(item.place for name, item in boxed.items() if name not in self.crops)

    def crop(self, item: Input) -> str | None:
        return name if item.box and (name := _crop_name(item)) in self.crops else None

    def page(self, item: Input) -> str | None:
        return f"{_report_name(item.sha256)}#page={item.page}" if item.sha256 and item.sha256 in self._held else None

    def _copy_report(self, sha256: str) -> None:
        """A copy and not a link, since a viewer that saves a reader's notes must not alter the archive."""
        name = _report_name(sha256)
        if not self._draft.reuse(name):
            try:
                source = archived_path(self._archive, sha256).open("rb")
            except OSError:
                return
            with source, self._draft.path(name).open("wb") as copy:
                shutil.copyfileobj(source, copy)
        self._held.add(sha256)

    def _draw(self, sha256: str, wanted: dict[str, Input]) -> None:
        if not wanted or sha256 not in self._held:
            return
        by_page: dict[int, dict[str, crops.Box]] = defaultdict(dict)
        for name, item in wanted.items():
            if item.page and item.box:
                by_page[item.page][name] = item.box
        report = self._draft.path(_report_name(sha256))
        with suppress(pdfium.PdfiumError), closing(pdfium.PdfDocument(report)) as document:
            for number, boxes in by_page.items():
                with suppress(pdfium.PdfiumError, ValueError), closing(document[number - 1]) as page:
                    for name, strip in zip(boxes, crops.crop_page(page, list(boxes.values())), strict=True):
                        strip.save(self._draft.path(name), bits=4, compress_level=2)
                        self.crops.add(name)


def _report_name(sha256: str) -> str:
    return f"sources/{sha256}.pdf"


def _crop_name(item: Input) -> str:
    key = repr((_DRAWING, item.sha256, item.page, item.box))
    return f"crops/{hashlib.sha256(key.encode()).hexdigest()[:24]}.png"
