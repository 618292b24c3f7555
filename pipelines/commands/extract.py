"""`northratio extract`: the figures in report PDFs, with no folder and no warehouse."""

import os
import sys
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from pathlib import Path
from typing import Literal

import click
from platformdirs import user_cache_path

from extractors.pool import PoolError, read_reports
from extractors.records import Fact, Reading
from extractors.reports import ReportOptions
from models.fields import FIELDS
from pipelines.console import format_option, messages, print_rows, progress, say
from pipelines.errors import UserError
from pipelines.settings import load_settings

COLUMNS = ("document", "plan_name", "field", "as_of", "value", "page", "confidence", "snippet")
_FIELD_ORDER = {name: position for position, name in enumerate(FIELDS)}


@click.command()
@click.argument("files", metavar="FILE...", nargs=-1, required=True, type=click.Path(path_type=Path, readable=False))
@format_option
@click.option("--workers", type=click.IntRange(min=1), metavar="N", help="Reports read at once. Default: one a core.")
@click.option("--ocr", type=click.Choice(["auto", "off"]), help="Read scanned and garbled pages. Default: auto.")
@click.option("--scheduler", metavar="ADDRESS", help="Read on the Dask cluster at this address.")
def command(
    files: tuple[Path, ...],
    output_format: str,
    workers: int | None,
    ocr: Literal["auto", "off"] | None,
    scheduler: str | None,
) -> None:
    """Print the figures in report PDFs.

    Gives one row for each plan, field and date, with its page. A folder stands for the PDFs in it, at any depth.
    A file that cannot be read is named on standard error, and the others go on.
    """
    settings = load_settings(Path(os.devnull))  # With no folder, only the environment holds settings.
    paths = list(dict.fromkeys(path for given in files for path in _reports_at(given)))
    options = ReportOptions(
        ocr=ocr or settings.ocr,
        ocr_cache=user_cache_path("northratio") / "ocr",
        max_pages=settings.max_pages,
        max_bytes=settings.max_megabytes * 1_000_000,
    )
    statuses: Counter[str] = Counter()
    try:
        finished = read_reports(
            paths,
            options,
            workers=workers or settings.workers,
            scheduler=scheduler or settings.scheduler,
            time_limit=settings.report_seconds,
        )
        with closing(finished):
            # Rows that stream to the terminal would tear the bar.
            show_bar = messages.is_terminal and (output_format == "table" or not sys.stdout.isatty())
            readings = _in_order(_counted(finished, statuses, len(paths) if show_bar else 0), paths)
            print_rows(COLUMNS, _rows(readings, paths), output_format)
    except PoolError as error:
        raise UserError(str(error)) from error
    if statuses["rejected"] == len(paths):
        raise UserError("no report could be read")


def _reports_at(given: Path) -> list[Path]:
    if not given.is_dir():
        return [given]
    found = sorted(path for path in given.rglob("*") if path.suffix.lower() == ".pdf" and not path.is_dir())
    if not found:
        say(f"{given}: this folder holds no PDF")
    return found


def _counted(
    readings: Iterable[tuple[Path, Reading]], statuses: Counter[str], total: int
) -> Iterator[tuple[Path, Reading]]:
    with progress("Reading reports", total) as advance:
        for path, reading in readings:
            statuses[reading.status] += 1
            advance()
            yield path, reading


def _in_order(readings: Iterable[tuple[Path, Reading]], paths: Sequence[Path]) -> Iterator[tuple[Path, Reading]]:
    """The output must not depend on which worker finished first."""
    early: dict[Path, Reading] = {}
    position = 0
    for path, reading in readings:
        early[path] = reading
        while position < len(paths) and paths[position] in early:
            yield paths[position], early.pop(paths[position])
            position += 1


def _rows(readings: Iterable[tuple[Path, Reading]], paths: Sequence[Path]) -> Iterator[tuple[object, ...]]:
    namesakes = Counter(path.name for path in paths)
    for path, reading in readings:
        for message in filter(None, (reading.message, *reading.warnings)):
            say(f"{click.format_filename(path)}: {message}")
        document = click.format_filename(path, shorten=namesakes[path.name] == 1)
        for fact in sorted(reading.facts, key=_newest_first):
            confidence = round(fact.confidence, 3)
            yield document, fact.plan_name, fact.field, fact.as_of, _value(fact), fact.page, confidence, fact.snippet


def _newest_first(fact: Fact) -> tuple[str, int, int]:
    return fact.plan_name, -fact.as_of.toordinal(), _FIELD_ORDER[fact.field]


def _value(fact: Fact) -> float | str:
    if isinstance(fact.value, str):
        return fact.value
    return round(fact.value) if FIELDS[fact.field].unit in ("dollars", "count") else round(fact.value, 10)
