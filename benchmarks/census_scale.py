"""`northratio cbo` on made-up censuses of 50,000 and 500,000 members: peak memory, and growth in time.

    python -m benchmarks.census_scale [MEMBERS]

Each run is the whole command in a process of its own, from reading the CSV file to printing every member's figures.
Exits with 1 if the larger needs 2 GB, or takes more time for each member than the smaller.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

from extractors.census import CASE_STUDY

MEMORY_LIMIT = 2e9
VALUATION_DATE = np.datetime64("2008-12-31")


def write_census(path, size):
    """No two members are alike, so nothing is gained by grouping them."""
    random = np.random.default_rng(size)
    status = random.choice(
        ["active", "deferred", "retired", "disabled", "beneficiary"], size, p=[0.6, 0.1, 0.24, 0.02, 0.04]
    )
    active, working_age = status == "active", np.isin(status, ["active", "deferred"])
    age = np.where(working_age, random.uniform(20, 66, size), random.uniform(52, 98, size))
    service = random.uniform(0, 1, size) * np.minimum(age - 19, 35)
    columns = {
        "member_id": np.arange(size),
        "status": status,
        "sex": random.choice(["M", "F"], size),
        "birth_date": VALUATION_DATE - (age * 365.25).astype(int),
        "service": service.round(3),
        "pay": np.where(active, random.lognormal(10.8, 0.35, size), np.nan).round(2),
        "balance": np.where(working_age, service * random.uniform(2000, 4000, size), np.nan).round(2),
        "benefit": np.where(active, np.nan, random.lognormal(9.7, 0.5, size)).round(2),
    }
    pd.DataFrame(columns).to_csv(path, index=False)


def measure(size, folder):
    """Seconds of processor time, and peak bytes."""
    census, figures = folder / "census.csv", folder / "members.csv"
    write_census(census, size)
    command = ["cbo", census, CASE_STUDY / "provisions.toml", "--show", "members", "--format", "csv"]
    with figures.open("w") as output:
        process = subprocess.Popen([sys.executable, "-m", "pipelines", *command], stdout=output)
        _, status, usage = os.wait4(process.pid, 0)
    if status or figures.read_bytes().count(b"\n") != size + 1:
        sys.exit(f"the census of {size:,} was not valued in full")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)


def main(size):
    with tempfile.TemporaryDirectory() as folder:
        runs = {members: measure(members, Path(folder)) for members in (size // 10, size)}
    for members, (seconds, peak) in runs.items():
        print(f"{members:9,} members: {seconds:5.1f} s, {peak / 1e9:.2f} GB")
    (small, _), (large, peak) = runs.values()
    print(f"10 times the members take {large / small:.1f} times as long, and {peak / MEMORY_LIMIT:.0%} of 2 GB")
    return 0 if large / small <= 10 and peak < MEMORY_LIMIT else 1


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]) if len(sys.argv) > 1 else 500_000))
