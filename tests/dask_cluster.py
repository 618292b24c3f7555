"""A real Dask scheduler and real workers, on loopback."""

import json
import os
import subprocess
import sys
from contextlib import ExitStack

from extractors.pool import cluster, read_reports
from extractors.pool.version import ROOT
from extractors.reports import ReportOptions
from tests.extractors.pool.conftest import eventually

OPTIONS = ReportOptions(ocr="off")


class Cluster(ExitStack):
    def __init__(self, folder):
        super().__init__()
        self.folder, self.workers = folder, {}
        file = folder / "scheduler.json"
        self.scheduler = self.start("scheduler", "--port", "0", "--scheduler-file", file)
        eventually(lambda: file.exists() and file.read_text().endswith("}"))
        self.address = json.loads(file.read_text())["address"]

    def start(self, *arguments):
        loopback = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
        process = subprocess.Popen(
            [sys.executable, "-m", "dask", *arguments, *loopback],
            cwd=self.folder,
            env=os.environ | {"PYTHONPATH": str(ROOT), "DASK_TEMPORARY_DIRECTORY": str(self.folder)},
            stderr=subprocess.DEVNULL,
        )
        self.enter_context(process)
        self.callback(process.kill)
        return process

    def grow_to(self, count):
        while len(self.workers) < count:
            worker = self.start("worker", self.address, "--nthreads", "1", "--no-nanny")
            self.workers[worker.pid] = worker
        with cluster.connection(self.address) as client:
            eventually(lambda: len(client.nthreads()) == count)

    def read(self, paths, options=OPTIONS, **keywords):
        return read_reports(paths, options, workers=1, scheduler=self.address, **keywords)
