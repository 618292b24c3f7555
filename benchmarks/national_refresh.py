"""A first national refresh against `import dagster`; one with nothing new; and one with ten times the plan-years.

    python -m benchmarks.national_refresh

Each refresh is the whole command, with every method and study, in a new folder. Exits with 1 if a target is missed.
"""

import csv
import io
import os
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

DATA = Path(__file__).resolve().parents[2] / "shared" / "data"
ROUNDS = 3


def run(*arguments):
    """Wall seconds, peak gigabytes, and what was said."""
    start = time.monotonic()
    with subprocess.Popen([sys.executable, *map(str, arguments)], stderr=subprocess.PIPE, text=True) as process:
        said = process.stderr.read()
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(said)
    return time.monotonic() - start, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e9, said


def refresh(home):
    return run("-m", "pipelines", "refresh", "--offline", "--home", home)


def fill(home, copies):
    """An inbox with the PPD `copies` times over, each copy's plans under numbers and names of their own."""
    inbox = home / "inbox"
    inbox.mkdir(parents=True)
    for name in ("ppd", "treasury", "fred"):
        (inbox / name).symlink_to(DATA / name)
    original = next((DATA / "ppd").glob("*.csv")).read_bytes().decode("latin-1")
    rows = list(csv.DictReader(io.StringIO(original)))
    for copy in range(1, copies):
        with (inbox / f"ppd-{copy}.csv").open("w", encoding="latin-1", newline="") as file:
            writer = csv.DictWriter(file, rows[0])
            writer.writeheader()
            for row in rows:
                writer.writerow(
                    row | {"ppd_id": int(row["ppd_id"]) + 1000 * copy, "PlanName": f"{row['PlanName']} {copy}"}
                )
    return home


def ratios(said):
    return re.search(r"([\d,]+) North Ratios", said)[1]


def main():
    with tempfile.TemporaryDirectory() as scratch:
        homes = [fill(Path(scratch) / str(n), 1) for n in range(ROUNDS)]
        run("-c", "import dagster, pipelines.run")
        rounds = [(run("-c", "import dagster"), refresh(home)) for home in homes]
        baseline, seconds = (median(pair[i][0] for pair in rounds) for i in (0, 1))
        _, memory, said = rounds[0][1]
        again, _, said_again = refresh(homes[0])
        tenfold, tenfold_memory, said_tenfold = refresh(fill(Path(scratch) / "tenfold", 10))
    reread = int(re.search(r"Read (\d+) new", said_again)[1])
    print(f"import dagster: {baseline:.2f} s")
    print(f"{ratios(said)} plan-years: {seconds / baseline:.1f} times that (15), {memory:.2f} GB (1.5)")
    print(f"nothing new: {again / seconds:.2f} times that, {reread} files read again (0)")
    print(f"{ratios(said_tenfold)} plan-years: {tenfold / seconds:.1f} times as long (12), {tenfold_memory:.2f} GB")
    return seconds > 15 * baseline or memory > 1.5 or reread > 0 or tenfold > 12 * seconds


if __name__ == "__main__":
    sys.exit(int(main()))
