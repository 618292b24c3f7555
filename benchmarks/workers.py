"""Two workers against one on distinct reports, their memory over the run, and what 100,000 reports would take.

    python -m benchmarks.workers [--reports N] [--pages N]

The cost of a report is measured on the whole corpus. For the race, each file is a different run of pages from one of
its reports, short enough for the race to end in minutes; short files are the harder test, as more of the time goes on
handing them out. `--pages 0` races whole reports. Exits with 1 below 1.6 times the speed, or if memory keeps rising.
"""

import argparse
import random
import sys
import tempfile
from itertools import cycle, islice
from pathlib import Path

import pypdfium2 as pdfium

from benchmarks.measure import REPORTS, Run, extract

ARCHIVE = 100_000
LEAST_SPEED_UP = 1.6
MOST_RISE = 1.15


def write_reports(folder: Path, count: int, pages: int, corpus: Run) -> None:
    """Each file has its report's cover and a page with figures, and a last line that no other file has."""
    with_figures: dict[str, list[int]] = {}
    for row in corpus.rows:
        with_figures.setdefault(row["document"], []).append(int(row["page"]) - 1)
    choose = random.Random(0)
    for number, name in enumerate(islice(cycle(with_figures), count)):
        source, excerpt = pdfium.PdfDocument(REPORTS / name), pdfium.PdfDocument.new()
        length = min(pages or len(source), len(source))
        first = min(max(choose.choice(with_figures[name]) - choose.randrange(length), 1), len(source) - length + 1)
        excerpt.import_pages(source, [0, *range(first, first + length - 1)])
        with (folder / f"{number:05}.pdf").open("wb") as file:
            excerpt.save(file)
            file.write(f"% {number}\n".encode())


def memory_rise(run: Run) -> float:
    """The peak of the second half of a run over that of the first."""
    half = len(run.megabytes) // 2
    return max(run.megabytes[half:]) / max(run.megabytes[:half])


def main(count: int, pages: int) -> int:
    reports = sorted(REPORTS.glob("*.pdf"))
    corpus = extract("--ocr", "off", "--workers", 2, *reports)
    seconds, size = corpus.cpu_seconds / len(reports), sum(path.stat().st_size for path in reports) / len(reports)
    print(f"a report takes {seconds:.2f} s of one core and holds {size / 1e6:.1f} MB")
    print(f"{ARCHIVE:,} would take {seconds * ARCHIVE / 3600:.0f} core-hours and {size * ARCHIVE / 1e9:.0f} GB")

    with tempfile.TemporaryDirectory() as folder:
        write_reports(Path(folder), count, pages, corpus)
        one, two = (extract("--ocr", "off", "--workers", workers, folder) for workers in (1, 2))
    for label, run in (("one worker", one), ("two workers", two)):
        memory = f"{max(run.megabytes):.0f} MB at most, {memory_rise(run):.2f} times as much late as early"
        print(f"{count} files, {label}: {run.wall_seconds:.1f} s ({run.cpu_seconds:.1f} s of processor), {memory}")
    speed_up, same = one.wall_seconds / two.wall_seconds, one.rows == two.rows
    print(f"two workers are {speed_up:.2f} times as fast; the {len(one.rows):,} rows {'agree' if same else 'DIFFER'}")
    return 0 if same and speed_up >= LEAST_SPEED_UP and max(map(memory_rise, (one, two))) <= MOST_RISE else 1


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--reports", type=int, default=400, metavar="N")
    parser.add_argument("--pages", type=int, default=12, metavar="N")
    given = parser.parse_args()
    sys.exit(main(given.reports, given.pages))
