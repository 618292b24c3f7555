"""One reader process, watched from outside and replaced when it hangs, swells or dies.

It is a fresh interpreter and not a `multiprocessing` child, which would either fork a parent full of threads or import
the parent's main module again, and which a Dask worker is not allowed to start.
"""

import os
import pickle
import signal
import stat
import subprocess
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

import psutil

from extractors.records import Reading

if TYPE_CHECKING:
    from extractors.reports import ReportOptions

WATCH_SECONDS = 0.25
START_SECONDS = 120
# Native libraries keep memory that they once needed, so a process is retired when it is old or large.
RETIRE_AFTER_REPORTS = 200
RETIRE_ABOVE_BYTES = 2**30
ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
PIPE_ERRORS = (EOFError, OSError, pickle.UnpicklingError)


class PoolError(Exception):
    """No report can be read, for a reason that lies with the machine or the cluster."""


@dataclass(frozen=True)
class Job:
    """How each file of a batch is to be read."""

    reader: str
    """The function, as `module:name`."""
    options: "ReportOptions"
    time_limit: float
    memory_limit: int
    version: str | None = None
    """If given, a process that has loaded any other version of the reader is refused."""


def rejected(cause: str, *, retry: bool = True) -> Reading:
    return Reading("report", "rejected", cause, retry=retry)


class ReaderProcess:
    """Reads one file at a time. Only `abort` may be called from a second thread."""

    def __init__(self) -> None:
        self._child: subprocess.Popen[bytes] | None = None
        self._loaded = ("", "")
        self._reports_read = 0
        self._breach = ""
        self._aborted = False

    def read(self, source: bytes | Path, job: Job) -> Reading:
        """A process that dies gets one successor, since it may have been killed from outside."""
        if isinstance(source, Path) and is_stream(source):
            return rejected("this is a pipe or a device: save the PDF as a file first", retry=False)
        for _ in range(2):
            try:
                return self._ask(Path(os.path.realpath(source)) if isinstance(source, Path) else source, job)
            except PIPE_ERRORS:
                ending = self.stop()
            if self._breach:
                return rejected(self._breach)
        return rejected(f"this file crashed the process that was reading it, twice ({ending})")

    def abort(self) -> None:
        self._aborted = True
        if child := self._child:
            child.kill()

    def stop(self) -> str:
        """End the process, and say how it ended."""
        child, self._child = self._child, None
        if child is None:
            return "not running"
        with suppress(OSError), child:
            child.kill()
        code = child.wait()
        return f"exit status {code}" if code >= 0 else signal.strsignal(-code) or f"signal {-code}"

    def _ask(self, source: bytes | Path, job: Job) -> Reading:
        child = self._ready(job)
        assert child.stdin and child.stdout
        with self._watching(child, job.time_limit, job.memory_limit):
            pickle.dump((source, job.options), child.stdin)
            child.stdin.flush()
            reading: Reading = pickle.load(child.stdout)
        self._reports_read += 1
        if self._reports_read >= RETIRE_AFTER_REPORTS or resident_bytes(child) > RETIRE_ABOVE_BYTES:
            self.stop()
        return reading

    def _ready(self, job: Job) -> subprocess.Popen[bytes]:
        if self._child and self._child.poll() is None and self._suits(job):
            return self._child
        child = self._start(job)
        if not self._suits(job):
            self.stop()
            raise PoolError(f"a worker runs version {self._loaded[1]} of the reader, and this machine {job.version}")
        return child

    def _suits(self, job: Job) -> bool:
        reader, version = self._loaded
        return reader == job.reader and job.version in (None, version)

    def _start(self, job: Job) -> subprocess.Popen[bytes]:
        greeting: Any = None
        for _ in range(2):
            self.stop()
            self._child = child = spawn(job.reader)
            assert child.stdout
            if self._aborted:
                break
            with suppress(*PIPE_ERRORS), self._watching(child, START_SECONDS, RETIRE_ABOVE_BYTES):
                greeting = pickle.load(child.stdout)
                break
        if not isinstance(greeting, str):
            ending = self.stop()
            raise PoolError(f"the process that reads reports did not start ({greeting or ending})")
        self._loaded, self._reports_read = (job.reader, greeting), 0
        return child

    @contextmanager
    def _watching(self, child: subprocess.Popen[bytes], seconds: float, memory: int) -> Iterator[None]:
        finished, deadline = threading.Event(), time.monotonic() + seconds
        self._breach = ""

        def watch() -> None:
            while not self._breach and not finished.wait(WATCH_SECONDS):
                if time.monotonic() > deadline:
                    self._breach = f"reading this file took longer than the limit of {seconds:g} seconds"
                elif resident_bytes(child) > memory:
                    self._breach = f"reading this file took more memory than the limit of {memory >> 20:,} MB"
            if self._breach:
                child.kill()

        watcher = threading.Thread(target=watch, daemon=True)
        watcher.start()
        try:
            yield
        finally:
            finished.set()
            watcher.join()


def is_stream(path: Path) -> bool:
    """Opening a pipe would wait for ever, and in a reader process /dev/stdin is the pipe that brings its requests."""
    try:
        mode = path.stat().st_mode
    except OSError:
        return False
    return not (stat.S_ISREG(mode) or stat.S_ISDIR(mode))


def spawn(reader: str) -> subprocess.Popen[bytes]:
    # With -P, a folder named `models` or `extractors` in the working directory cannot stand in for ours.
    command = [sys.executable, "-P", "-m", "extractors.pool.child", reader]
    environment = os.environ | ONE_THREAD | {"PYTHONPATH": os.pathsep.join(sys.path)}
    pipe = subprocess.PIPE
    try:
        return subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL, env=environment)
    except OSError as error:
        raise PoolError(f"the process that reads reports did not start ({error})") from error


def resident_bytes(child: subprocess.Popen[bytes]) -> int:
    try:
        return int(psutil.Process(child.pid).memory_info().rss)
    except psutil.Error:
        return 0
