"""Reading on this machine: a thread for each worker, which does nothing but wait on its own reader process."""

from collections.abc import Generator, Iterable
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from itertools import islice
from pathlib import Path
from queue import LifoQueue

from extractors.pool.process import Job, ReaderProcess
from extractors.records import Reading

FILES_PER_WORKER = 2
"""One being read and one waiting, so that no worker idles while the caller deals with a reading."""


def read_locally(paths: Iterable[Path], job: Job, workers: int) -> Generator[tuple[Path, Reading], None, None]:
    processes = [ReaderProcess() for _ in range(workers)]
    idle: LifoQueue[ReaderProcess] = LifoQueue()
    for process in processes:
        idle.put(process)

    def read(path: Path) -> tuple[Path, Reading]:
        process = idle.get()
        try:
            return path, process.read(path, job)
        finally:
            idle.put(process)

    threads = ThreadPoolExecutor(workers, thread_name_prefix="reader")
    waiting = iter(paths)
    in_flight: set[Future[tuple[Path, Reading]]] = set()
    try:
        while True:
            room = FILES_PER_WORKER * workers - len(in_flight)
            in_flight |= {threads.submit(read, path) for path in islice(waiting, room)}
            if not in_flight:
                return
            finished, in_flight = wait(in_flight, return_when=FIRST_COMPLETED)
            yield from (future.result() for future in finished)
    finally:
        for future in in_flight:
            future.cancel()
        for process in processes:
            process.abort()
        threads.shutdown()
        for process in processes:
            process.stop()
