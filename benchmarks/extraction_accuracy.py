"""How well reports are read: the newest figures against their labels, and earlier years against the PPD.

    python -m benchmarks.extraction_accuracy [--ocr auto|off] [--errors]

Needs ../shared, which holds the reports, the scorer, the Public Plans Database and the labels of data/reports. Those of
data/unlabelled are in benchmarks/labels. Both sets are model-labelled.
"""

import argparse
import csv
import re
import subprocess
import sys
import tempfile
from collections import defaultdict
from pathlib import Path

from extractors.records import Reading
from extractors.reports import ReportOptions, read_report

SHARED = Path(__file__).resolve().parents[2] / "shared"
LABELS = Path(__file__).parent / "labels"
PPD_COLUMNS = {"aal": "ActLiabilities_GASB", "tpl": "TotalPensionLiability"}
TOLERANCE = 0.01


def read_corpus(shared: Path, options: ReportOptions, corpus: str = "reports") -> dict[str, Reading]:
    return {path.name: read_report(path, options) for path in sorted((shared / "data" / corpus).glob("*.pdf"))}


def score(shared: Path, readings: dict[str, Reading], *flags: str) -> str:
    """What the shared scorer prints for these readings."""
    with tempfile.TemporaryDirectory() as folder:
        facts, labels = Path(folder) / "facts.csv", Path(folder) / "labels.csv"
        _write_labels(shared, set(readings), labels)
        with facts.open("w", newline="", encoding="utf-8") as file:
            writer = csv.writer(file)
            writer.writerow(["document", "plan_name", "field", "as_of", "value"])
            for name, reading in readings.items():
                writer.writerows([name, f.plan_name, f.field, f.as_of, f.value] for f in reading.facts)
        command = [sys.executable, str(shared / "tools/score_extraction.py"), str(facts)]
        command += ["--labels", str(labels), *flags]
        return subprocess.run(command, capture_output=True, text=True, check=True).stdout


def _write_labels(shared: Path, reports: set[str], path: Path) -> None:
    rows = []
    for source in (shared / "data/reports/labels.csv", *sorted(LABELS.glob("*.csv"))):
        with source.open(newline="", encoding="utf-8") as file:
            rows += [row for row in csv.DictReader(file) if row["file"] in reports]
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, list(rows[0]))
        writer.writeheader()
        writer.writerows(rows)


def totals(printed: str) -> tuple[float, ...]:
    """Core precision and recall, then those of all fields."""
    return tuple(map(float, re.findall(r"\d\.\d+", printed.splitlines()[-1])))


def history(shared: Path, readings: dict[str, Reading]) -> list[tuple[str, str, int, float, float]]:
    """Each earlier liability that the PPD also has: plan, field, year, the figure read, and the PPD's.

    A plan is paired with the PPD plan of its state that is within a tenth of it in the most years, given that the two
    agree in at least one. The PPD's year is shifted by one where it labels that plan's valuations so.
    """
    known = _ppd_liabilities(next((shared / "data/ppd").glob("*.csv")))
    compared = []
    for reading in readings.values():
        for plan, field in ((plan, field) for plan in reading.plans for field in PPD_COLUMNS):
            ours = {f.as_of.year: float(f.value) for f in reading.facts if (f.plan_name, f.field) == (plan.name, field)}
            pairings = (
                {year: theirs[year + shift] for year in ours if year + shift in theirs}
                for theirs in known[plan.state, field].values()
                for shift in (0, 1, -1)
            )
            best = max(pairings, key=lambda theirs: _likeness(ours, theirs), default={})
            if _likeness(ours, best)[0]:
                compared += [(plan.name, field, year, ours[year], best[year]) for year in best if year < max(ours)]
    return compared


def _likeness(ours: dict[int, float], theirs: dict[int, float]) -> tuple[bool, int, int]:
    gaps = [abs(ours[year] / value - 1) for year, value in theirs.items()]
    return any(gap < 0.00005 for gap in gaps), sum(gap < 0.1 for gap in gaps), sum(gap < TOLERANCE for gap in gaps)


def _ppd_liabilities(path: Path) -> dict[tuple[str | None, str], dict[str, dict[int, float]]]:
    known: dict[tuple[str | None, str], dict[str, dict[int, float]]] = defaultdict(lambda: defaultdict(dict))
    with path.open(newline="", encoding="latin-1") as file:
        for row in csv.DictReader(file):
            for field, column in PPD_COLUMNS.items():
                if row[column] and float(row[column]) > 0:
                    known[row["StateAbbrev"], field][row["ppd_id"]][int(row["fy"])] = 1000 * float(row[column])
    return known


def disagreements(compared: list[tuple[str, str, int, float, float]]) -> list[tuple[str, str, int, float, float]]:
    return [row for row in compared if abs(row[3] / row[4] - 1) > TOLERANCE]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--ocr", choices=["auto", "off"], default="auto")
    parser.add_argument("--errors", action="store_true", help="list each wrong or missed figure")
    args = parser.parse_args()
    cache = Path(tempfile.gettempdir()) / "northratio-benchmark-ocr"
    readings: dict[str, Reading] = {}
    for corpus in ("reports", "unlabelled"):
        found = read_corpus(SHARED, ReportOptions(ocr=args.ocr, ocr_cache=cache), corpus)
        print(f"data/{corpus}", score(SHARED, found, *["--errors"] * args.errors), sep="\n")
        readings |= found
    compared = history(SHARED, readings)
    differing = disagreements(compared)
    for plan, field, year, ours, theirs in differing if args.errors else ():
        print(f"differs  {plan} | {field} {year} | read {ours:,.0f} | PPD {theirs:,.0f}")
    print(f"earlier years within 1% of the PPD: {len(compared) - len(differing)} of {len(compared)}")


if __name__ == "__main__":
    main()
