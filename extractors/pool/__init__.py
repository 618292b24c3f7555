"""Read many reports at once, in local processes or on a Dask cluster, so that one bad file costs only itself."""

from collections.abc import Generator, Iterable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from extractors.pool.local import read_locally
from extractors.pool.process import Job, PoolError
from extractors.pool.version import reader_version
from extractors.records import Reading

if TYPE_CHECKING:
    from extractors.reports import ReportOptions

__all__ = ["PoolError", "read_reports", "reader_version"]

_READER = "extractors.reports:read_report"
_MEMORY_LIMIT = 4 * 2**30
_OCR_SHARE = 2 / 3
"""Of the time limit. OCR then stops by itself, so that a long scan gives what it has and is not killed."""


def read_reports(
    paths: Iterable[Path],
    options: "ReportOptions",
    *,
    workers: int,
    scheduler: str | None = None,
    time_limit: float = 900,
) -> Generator[tuple[Path, Reading], None, None]:
    """Yield each report's reading as it is finished, taking from `paths` only a little ahead of the work.

    A file that takes more than `time_limit` seconds, exhausts memory or crashes its process comes back rejected.
    With `scheduler`, the cluster's size counts and `workers` does not. Raises PoolError if nothing can be read at all.
    """
    options = replace(options, ocr_seconds=_OCR_SHARE * time_limit)
    job = Job(_READER, options, time_limit, _MEMORY_LIMIT)
    if not scheduler:
        return read_locally(paths, job, workers)
    try:
        from extractors.pool.cluster import read_on_cluster
    except ImportError as error:
        advice = "in northratio's checkout, run pip install '.[dask]'"
        raise PoolError(f"reading on a cluster needs Dask ({error}): {advice}") from error
    return read_on_cluster(paths, job, scheduler)
