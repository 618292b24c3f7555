"""Text reports turned into 200 dpi page images: how many of the same core figures OCR gives, and how many others.

    python -m benchmarks.ocr_accuracy [REPORT...] [--cache DIR]

By default it takes the corpus's two shortest reports that have figures. A report of a hundred pages takes some five
minutes. Figures of every year count. Exits with 1 if any report gives less than 90% of its own.
"""

import argparse
import io
import sys
import time
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

import pypdfium2 as pdfium
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from benchmarks.measure import REPORTS
from extractors.records import Reading
from extractors.reports import ReportOptions, read_report

CORE = {"aal", "aal_retired", "ava", "mva", "discount_rate", "tpl"}


def as_images(path: Path) -> bytes:
    """The same bytes each time, so that a cache of OCR results can be used again."""
    file = io.BytesIO()
    canvas = Canvas(file, invariant=True)
    for page in pdfium.PdfDocument(path):
        jpeg = io.BytesIO()
        page.render(scale=200 / 72, grayscale=True).to_pil().save(jpeg, "JPEG", quality=75)
        canvas.setPageSize(page.get_size())
        canvas.drawImage(ImageReader(jpeg), 0, 0, *page.get_size())
        canvas.showPage()
    canvas.save()
    return file.getvalue()


def core_figures(reading: Reading) -> Counter[tuple[str, str, float | str]]:
    return Counter((fact.field, str(fact.as_of), fact.value) for fact in reading.facts if fact.field in CORE)


def shortest_reports() -> Iterator[Path]:
    reports = sorted(REPORTS.glob("*.pdf"), key=lambda path: len(pdfium.PdfDocument(path)))
    return (path for path in reports if core_figures(read_report(path, ReportOptions(ocr="off"))))


def main(reports: list[Path], cache: Path | None) -> int:
    shares = []
    for path in reports or islice(shortest_reports(), 2):
        wanted, scan = core_figures(read_report(path, ReportOptions(ocr="off"))), as_images(path)
        start = time.process_time()
        reading = read_report(scan, ReportOptions(ocr_cache=cache, ocr_seconds=float("inf")))
        seconds, found = time.process_time() - start, core_figures(reading)
        same = (wanted & found).total()
        shares.append(same / max(wanted.total(), 1))
        print(f"{path.name}: {same} of {wanted.total()} ({shares[-1]:.0%}), {(found - wanted).total()} others", end="")
        print(f"; {reading.page_count} pages in {seconds:.0f} s", flush=True)
        for label, figures in (("missing", wanted - found), ("other", found - wanted)):
            for figure in sorted(figures):
                print(f"  {label}:", *figure, flush=True)
    return 0 if min(shares) >= 0.9 else 1


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("reports", nargs="*", type=Path, metavar="REPORT")
    parser.add_argument("--cache", type=Path, metavar="DIR")
    given = parser.parse_args()
    sys.exit(main(given.reports, given.cache))
