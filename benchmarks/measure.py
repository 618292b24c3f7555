"""Runs `northratio extract` as a user would, and measures it with all its reader processes."""

import csv
import os
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

REPORTS = Path(__file__).resolve().parents[2] / "shared" / "data" / "reports"


@dataclass(frozen=True)
class Run:
    wall_seconds: float
    cpu_seconds: float
    megabytes: list[float]
    """Resident in all processes together, ten times a second."""
    rows: list[dict[str, str]]


def extract(*arguments: object) -> Run:
    command = [sys.executable, "-m", "pipelines", "extract", "--format", "csv", *map(str, arguments)]
    with tempfile.TemporaryFile("w+", newline="") as output, tempfile.TemporaryFile("w+") as errors:
        start, megabytes = time.monotonic(), []
        process = psutil.Popen(command, stdout=output, stderr=errors, stdin=subprocess.DEVNULL)
        while not (ending := os.wait4(process.pid, os.WNOHANG))[0]:
            with suppress(psutil.Error):
                megabytes.append(sum(part.memory_info().rss for part in (process, *process.children())) / 1e6)
            time.sleep(0.1)
        seconds, (_, status, usage) = time.monotonic() - start, ending
        output.seek(0)
        errors.seek(0)
        if status:
            sys.exit(errors.read())
        return Run(seconds, usage.ru_utime + usage.ru_stime, megabytes, list(csv.DictReader(output)))
