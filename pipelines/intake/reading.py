"""Reading the archived files that have not been read yet."""

from collections.abc import Iterator
from contextlib import closing
from pathlib import Path

from extractors.pool import PoolError, read_reports, reader_version
from extractors.records import Reading
from extractors.sources import read_source
from extractors.versions import source_reader_version
from pipelines.console import progress
from pipelines.errors import UserError
from pipelines.intake.cache import ReadingCache, Record
from pipelines.intake.staging import TABLES, Stager
from pipelines.workspace import Workspace
from warehouse.store import sql


def read_new_files(workspace: Workspace) -> int:
    """Stage a reading of every archived file, and return how many files had to be read."""
    store, settings = workspace.store, workspace.settings
    cache, stager = ReadingCache(workspace.home.readings), Stager(store)
    versions = {True: reader_version(), False: source_reader_version()}
    with_ocr = settings.ocr == "auto" and store.value("SELECT bool_or(is_pdf) FROM archive") and _has_ocr()
    limits = f"{bool(with_ocr)} {settings.max_pages} {settings.max_megabytes} {settings.report_seconds:g}"

    store.execute(sql("drop_stale_readings"), reports=versions[True], sources=versions[False], limits=limits)
    for table in TABLES[1:]:
        store.execute(f"DELETE FROM pipeline.{table} WHERE sha256 NOT IN (SELECT sha256 FROM pipeline.readings)")

    def stage(sha256: str, record: Record) -> None:
        stager.add(sha256, record, next((r for r in cache.history(sha256) if r.version != record.version), None))

    unread: dict[bool, list[Path]] = {True: [], False: []}
    for sha256, is_pdf in store.execute(sql("files_to_stage")).fetchall():
        if record := cache.find(sha256, versions[is_pdf], limits if is_pdf else ""):
            stage(sha256, record)
        else:
            unread[is_pdf].append(workspace.home.archived(sha256))
    for path in unread[False]:
        stage(path.name, cache.add(path.name, read_source(path.read_bytes()), versions[False], ""))
    for path, reading in _read_pdfs(workspace, unread[True]):
        stage(path.name, cache.add(path.name, reading, versions[True], limits))
    stager.flush()
    return len(unread[True]) + len(unread[False])


def _has_ocr() -> bool:
    from extractors import ocr

    return ocr.available()


def _read_pdfs(workspace: Workspace, paths: list[Path]) -> Iterator[tuple[Path, Reading]]:
    if not paths:
        return
    from extractors.reports import ReportOptions

    settings = workspace.settings
    options = ReportOptions(
        ocr=settings.ocr,
        ocr_cache=workspace.home.state / "ocr",
        max_pages=settings.max_pages,
        max_bytes=settings.max_megabytes * 10**6,
    )
    try:
        readings = read_reports(
            paths, options, workers=settings.workers, scheduler=settings.scheduler, time_limit=settings.report_seconds
        )
        with closing(readings), progress("Reading reports", len(paths)) as advance:
            for result in readings:
                yield result
                advance()
    except PoolError as error:
        raise UserError(str(error)) from error
