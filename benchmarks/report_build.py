"""The site's first build against the refresh that it follows, and the size of its front page.

    python -m benchmarks.report_build

Both are whole commands, in a new folder with the national panel and the real reports.
Exits with 1 if a target is missed.
"""

import re
import sys
import tempfile
from pathlib import Path
from statistics import median

from benchmarks.national_refresh import DATA, fill, refresh, run

ROUNDS = 3
MOST_TIME, MOST_MEGABYTES = 1.25, 3


def national_folder(home):
    (fill(home, 1) / "inbox" / "reports").mkdir()
    for path in (DATA / "reports").glob("*.pdf"):
        (home / "inbox" / "reports" / path.name).symlink_to(path)
    (home / "northratio.toml").write_text('ocr = "off"\n')
    return home


def report(home):
    return run("-m", "pipelines", "report", "--home", home)


def front_page_megabytes(site):
    """With every script and style sheet that it loads."""
    index = site / "index.html"
    loaded = re.findall(r'(?:src|href)="(assets/[^"]+)"', index.read_text(encoding="utf-8"))
    return sum(path.stat().st_size for path in (index, *(site / name for name in loaded))) / 1e6


def main():
    with tempfile.TemporaryDirectory() as scratch:
        homes = [national_folder(Path(scratch) / str(n)) for n in range(ROUNDS)]
        rounds = [(refresh(home)[0], *report(home)) for home in homes]
        again = report(homes[-1])[0]
        site = homes[-1] / "report"
        front = front_page_megabytes(site)
        whole = sum(path.stat().st_size for path in site.rglob("*") if path.is_file()) / 1e6
    ratio = median(building / refreshing for refreshing, building, *_ in rounds)
    refreshing, _, memory, said = rounds[-1]
    print(said.strip())
    print(f"refresh: {median(each[0] for each in rounds):.1f} s")
    print(f"first build: {ratio:.2f} times the refresh ({MOST_TIME}), {memory:.2f} GB")
    print(f"second build: {again / refreshing:.2f} times the refresh")
    print(f"front page: {front:.2f} MB ({MOST_MEGABYTES}); whole site: {whole:.0f} MB")
    return ratio > MOST_TIME or front >= MOST_MEGABYTES


if __name__ == "__main__":
    sys.exit(int(main()))
