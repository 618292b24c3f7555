"""Reading on a Dask cluster whose workers share no disk with this machine.

A task carries a file's bytes, which the scheduler keeps until the task is done, so a lost worker's files go to another.
Each worker thread reads in a process of its own, so a bad file never brings the worker down.
"""

import logging
import threading
import time
import warnings
from collections.abc import Generator, Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from pathlib import Path
from uuid import uuid4

from distributed import Client, Future, KilledWorker, get_worker, wait

from extractors.pool.local import FILES_PER_WORKER
from extractors.pool.process import Job, PoolError, ReaderProcess, rejected
from extractors.pool.version import reader_version
from extractors.records import Reading

CONNECT_SECONDS = 10
WORKERLESS_SECONDS = 120
"""How long to wait for a cluster that has no workers, at the start or after losing them all."""
POLL_SECONDS = 1
SAME_RELEASE = "install this release, with the extra 'dask', on the scheduler and every worker, and restart them"

_thread = threading.local()


def read_on_cluster(paths: Iterable[Path], job: Job, address: str) -> Generator[tuple[Path, Reading], None, None]:
    job = replace(job, version=reader_version())
    in_flight: dict[Future, Path] = {}
    with connection(address) as client:
        check_versions(client, reader_version())
        for path in paths:
            source = load(path, job)
            if isinstance(source, Reading):
                yield path, source
                continue
            in_flight[submit(client, source, job)] = path
            while len(in_flight) >= FILES_PER_WORKER * thread_count(client):
                yield from collect(client, in_flight)
        while in_flight:
            yield from collect(client, in_flight)


def read_on_worker(source: bytes, job: Job) -> Reading:
    if not hasattr(_thread, "process"):
        _thread.process = ReaderProcess()
    cache = Path(get_worker().local_directory) / "ocr" if job.options.ocr_cache else None
    process: ReaderProcess = _thread.process
    return process.read(source, replace(job, options=replace(job.options, ocr_cache=cache)))


@contextmanager
def connection(address: str) -> Iterator[Client]:
    # Dask logs a traceback for each fault that is reported here in one line.
    log = logging.getLogger("distributed")
    level = log.level
    log.setLevel(logging.CRITICAL + 1)
    try:
        with cluster_faults(f"the Dask scheduler at {address} does not answer"):
            client = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
        with client:
            yield client
    finally:
        log.setLevel(level)


@contextmanager
def cluster_faults(what: str) -> Iterator[None]:
    """Dask passes on whatever went wrong at the far end, in a class of any kind."""
    try:
        yield
    except PoolError:
        raise
    except Exception as error:
        cause = str(error).strip().partition("\n")[0]
        raise PoolError(f"{what} ({type(error).__name__}: {cause})") from error


def check_versions(client: Client, version: str) -> None:
    """Refuse early and by name. Each task checks again, for the workers that join later."""
    thread_count(client)
    with cluster_faults("the Dask scheduler stopped answering"):
        answers = client.run(reader_version, on_error="return")
    for worker, answer in answers.items():
        if isinstance(answer, OSError):
            continue  # It has just died, and the scheduler is about to notice.
        if isinstance(answer, Exception):
            raise PoolError(f"the worker at {worker} cannot load the reader ({answer}): {SAME_RELEASE}")
        if answer != version:
            raise PoolError(
                f"the worker at {worker} runs version {answer} of the reader, "
                f"and this machine {version}: {SAME_RELEASE}"
            )


def thread_count(client: Client) -> int:
    """How many files the cluster can read at once; waits for a first worker."""
    deadline = time.monotonic() + WORKERLESS_SECONDS
    with cluster_faults("the Dask scheduler stopped answering"):
        while not (threads := sum(client.nthreads().values())):
            if time.monotonic() > deadline:
                raise PoolError(f"the Dask scheduler has had no workers for {WORKERLESS_SECONDS} seconds")
            time.sleep(POLL_SECONDS)
    return int(threads)


def load(path: Path, job: Job) -> bytes | Reading:
    """A file's bytes, or the reading of one that cannot or need not be sent."""
    with suppress(OSError):
        if path.is_file() and path.stat().st_size <= job.options.max_bytes:
            return path.read_bytes()
    # The reader refuses such a file at once, in the same words as it would without a cluster.
    process = ReaderProcess()
    try:
        return process.read(path, replace(job, version=None))
    finally:
        process.stop()


def submit(client: Client, source: bytes, job: Job) -> Future:
    with cluster_faults("the Dask scheduler stopped answering"), warnings.catch_warnings():
        # Dask suggests scattering large arguments, but scattered data is lost with the worker that holds it.
        warnings.filterwarnings("ignore", "Sending large graph")
        return client.submit(read_on_worker, source, job, key=f"read-report-{uuid4().hex}")


def collect(client: Client, in_flight: dict[Future, Path]) -> Iterator[tuple[Path, Reading]]:
    """Yield what finishes within one poll, and let the cluster forget it."""
    with cluster_faults("the Dask cluster failed"), client.as_current(), suppress(TimeoutError):
        wait(list(in_flight), timeout=POLL_SECONDS, return_when="FIRST_COMPLETED")
    finished = [future for future in in_flight if future.done()]
    if not finished:
        thread_count(client)
    for future in finished:
        if reading := outcome(future):
            future.release()
            yield in_flight.pop(future), reading


def outcome(future: Future) -> Reading | None:
    """None if the result was lost with its worker, and is being computed again."""
    with cluster_faults("the Dask cluster failed"):
        try:
            reading: Reading = future.result(timeout=CONNECT_SECONDS)
        except KilledWorker:
            return rejected("every cluster worker that took this file was lost")
        except TimeoutError:
            return None
    return reading
