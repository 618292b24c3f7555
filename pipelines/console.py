"""What the commands share: options, data on standard output and messages on standard error."""

import csv
import json
import re
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from decimal import Decimal
from itertools import chain
from typing import TYPE_CHECKING, Any

import click
from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn

from pipelines.errors import UserError
from pipelines.home import Home
from warehouse.text import spreadsheet_safe

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

    from warehouse.store import Store

messages = Console(stderr=True, markup=False, highlight=False, emoji=False, soft_wrap=True)

_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def _locate_home(context: click.Context, _: click.Parameter, given: str | None) -> Home:
    return Home.locate(given or context.find_root().obj)


home_option = click.option(
    "--home",
    metavar="DIR",
    callback=_locate_home,
    help="Your folder. Default: NORTHRATIO_HOME, else ./northratio-data.",
)
format_option = click.option(
    "--format", "output_format", type=click.Choice(["table", "csv", "json"]), default="table", show_default=True
)


def printable(text: str) -> str:
    """Text from a file, without the characters that would steer a terminal."""
    return _CONTROL.sub(" ", text)


def say(text: str = "", style: str | None = None) -> None:
    messages.print(printable(text), style=style)


@contextmanager
def progress(label: str, total: int) -> Iterator[Callable[[], None]]:
    """A progress bar on standard error; call what it gives once for each thing done."""
    columns = TextColumn(label, markup=False), BarColumn(), MofNCompleteColumn(), TimeElapsedColumn()
    with Progress(*columns, console=messages, redirect_stdout=False, redirect_stderr=False, disable=not total) as bar:
        task = bar.add_task(label, total=total)
        yield lambda: bar.advance(task)


def open_warehouse(home: Home) -> "Store":
    """The published warehouse, read-only."""
    from warehouse.published import WarehouseError, open_published

    try:
        return open_published(home.warehouse)
    except WarehouseError as error:
        raise UserError(str(error)) from error


def print_rows(columns: Sequence[str], rows: Iterable[Sequence[Any]], output_format: str = "table") -> None:
    """Write rows to standard output. CSV and JSON keep every digit; a table rounds for the eye."""
    if output_format == "csv":
        writer = csv.writer(sys.stdout, lineterminator="\n")
        writer.writerow(columns)
        writer.writerows([spreadsheet_safe(cell) for cell in row] for row in rows)
    elif output_format == "json":
        records = (json.dumps(dict(zip(columns, map(_for_json, row), strict=True)), default=str) for row in rows)
        sys.stdout.write("[" + ",\n ".join(records) + "]\n")
    else:
        _print_table(columns, list(rows))


def print_result(result: "DuckDBPyConnection", output_format: str = "table") -> None:
    """Write the rows of a query, a batch at a time."""
    rows = chain.from_iterable(iter(lambda: result.fetchmany(5000), []))
    print_rows([column[0] for column in result.description], rows, output_format)


def _for_json(cell: Any) -> Any:
    if isinstance(cell, Decimal):
        return float(cell)
    return None if isinstance(cell, float) and cell - cell != 0 else cell


def for_eye(column: str, cell: Any) -> str:
    if cell is None:
        return ""
    if isinstance(cell, int) and not isinstance(cell, bool):
        return str(cell) if abs(cell) < 10_000 or column.endswith("_id") else f"{cell:,}"
    if isinstance(cell, float):
        return f"{cell:,.0f}" if abs(cell) >= 1e4 else f"{cell:.5g}"
    return " ".join(printable(", ".join(map(str, cell)) if isinstance(cell, list) else str(cell)).split())


def _print_table(columns: Sequence[str], rows: list[Sequence[Any]]) -> None:
    """Lines are never folded, since a figure cut in two is easily misread."""
    cells = [[for_eye(column, cell) for column, cell in zip(columns, row, strict=True)] for row in rows]
    widths = [max(map(len, texts)) for texts in zip(columns, *cells, strict=True)]
    figure = re.compile(r"([-+$(]*[\d,.]+(e[-+]\d+)?[%)]?)?")
    aligned = [str.rjust if all(figure.fullmatch(row[i]) for row in cells) else str.ljust for i in range(len(widths))]
    for line in (columns, ["-" * width for width in widths], *cells):
        print("  ".join(pad(text, width) for pad, text, width in zip(aligned, line, widths, strict=True)).rstrip())
