"""What the Dagster UI shows of a table: its columns, its size, some rows and a plot."""

import base64
import re
from collections.abc import Mapping, Sequence
from typing import Any

import dagster as dg

from pipelines.console import for_eye
from warehouse import dictionary
from warehouse.line_plot import line_plot
from warehouse.store import Store, quote, sql

_PREVIEW_ROWS = 10
_WIDEST_CELL = 100


def column_schema(store: Store, table: str) -> dg.TableSchema:
    entry = dictionary.tables()[table]
    columns = store.column_types(table).items()
    return dg.TableSchema([dg.TableColumn(name, kind, entry.describe(name)) for name, kind in columns])


def table_metadata(store: Store, table: str) -> dict[str, Any]:
    metadata = {
        "dagster/row_count": store.count(table),
        "dagster/column_schema": column_schema(store, table),
        "preview": markdown_table(store.rows(f"FROM {quote(table)} LIMIT {_PREVIEW_ROWS}")),
    }
    plot = dictionary.tables()[table].plot
    if plot and (picture := line_plot(plot.title, plotted_rows(store, plot))):
        metadata["plot"] = dg.MetadataValue.md(
            f"![{plot.title}](data:image/png;base64,{base64.b64encode(picture).decode()})"
        )
    return metadata


def plotted_rows(store: Store, plot: dictionary.Plot) -> list[dict[str, Any]]:
    rows = store.rows(sql(plot.query))
    if not plot.pools_plans:
        return rows
    thin = {row["fiscal_year"] for row in store.rows(sql("thin_years", "report/queries"))}
    return [row for row in rows if row["fiscal_year"] not in thin]


def markdown_table(rows: Sequence[Mapping[str, Any]]) -> dg.MetadataValue:
    if not rows:
        return dg.MetadataValue.md("No rows.")
    cells = [[_escaped(for_eye(column, cell)) for column, cell in row.items()] for row in rows]
    lines = [list(rows[0]), ["---"] * len(rows[0]), *cells]
    return dg.MetadataValue.md("\n".join(f"| {' | '.join(line)} |" for line in lines))


def _escaped(text: str) -> str:
    """Text from a file must not become a link, a picture or markup."""
    short = text if len(text) <= _WIDEST_CELL else text[: _WIDEST_CELL - 1] + "…"
    return re.sub(r"([\\`*_{}\[\]<>()|!&~#:@])", r"\\\1", short)
