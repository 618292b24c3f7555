"""The reader's processor time and memory over the corpus against pdfplumber's, and its growth with a file's length.

    python -m benchmarks.extraction_speed [--every N]

pdfplumber takes minutes over the corpus, so it reads every Nth page and its time is scaled up; `--every 1` reads all.
Exits with 1 if the reader takes over a tenth of that time or 400 MB, or if a longer file costs more for each page.
"""

import argparse
import sys
import tempfile
import time
from pathlib import Path

import pdfplumber
import pypdfium2 as pdfium

from benchmarks.measure import REPORTS, extract

LENGTHS = 500, 2000
NOISE = 1.15
ONE_WORKER = "--ocr", "off", "--workers", 1


def pdfplumber_seconds(path: Path, every: int) -> float:
    start = time.process_time()
    with pdfplumber.open(path) as document:
        pages = document.pages
        opened = time.process_time()
        sample = pages[every // 2 :: every] or pages
        for page in sample:
            page.extract_text()
            page.close()
        return opened - start + (time.process_time() - opened) * len(pages) / len(sample)


def write_long_file(report: Path, pages: int, path: Path) -> None:
    """One report over and over, so that files of different lengths hold the same mix of pages."""
    source, long = pdfium.PdfDocument(report), pdfium.PdfDocument.new()
    while len(long) < pages:
        long.import_pages(source, list(range(min(len(source), pages - len(long)))))
    long.save(path)


def main(every: int) -> int:
    lengths = {path: len(pdfium.PdfDocument(path)) for path in sorted(REPORTS.glob("*.pdf"))}
    ours = extract(*ONE_WORKER, *lengths)
    theirs = sum(pdfplumber_seconds(path, every) for path in lengths)
    share, peak = ours.cpu_seconds / theirs, max(ours.megabytes)
    print(f"{len(lengths)} reports, {sum(lengths.values()):,} pages")
    print(f"extract: {ours.cpu_seconds:.1f} s and {peak:.0f} MB; pdfplumber: {theirs:.0f} s; ratio {share:.3f}")

    with_figures = {row["document"] for row in ours.rows}
    report = min((path for path in lengths if path.name in with_figures), key=lambda path: abs(lengths[path] - 100))
    costs = []
    with tempfile.TemporaryDirectory() as folder:
        for pages in LENGTHS:
            write_long_file(report, pages, path := Path(folder, f"{pages}.pdf"))
            run = extract(*ONE_WORKER, path)
            costs.append(run.cpu_seconds / pages)
            print(f"{pages:5,} pages: {run.cpu_seconds:.1f} s and {max(run.megabytes):.0f} MB")
    growth = costs[-1] / costs[0]
    print(f"a page of the longer file takes {growth:.2f} times as long as a page of the shorter")
    return 0 if share <= 0.1 and peak < 400 and growth <= NOISE else 1


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--every", type=int, default=4, metavar="N")
    sys.exit(main(parser.parse_args().every))
