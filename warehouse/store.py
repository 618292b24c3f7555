"""A DuckDB connection that knows the project's .sql files."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path
from types import TracebackType
from typing import TYPE_CHECKING, Any, Self

import duckdb

if TYPE_CHECKING:
    import pandas as pd
    import pyarrow as pa

SQL_ROOT = Path(__file__).parent

# DuckDB would otherwise try to download any extension that a query touches.
NO_DOWNLOADS: dict[str, Any] = {"autoinstall_known_extensions": False, "autoload_known_extensions": False}


@cache
def sql(name: str, folder: str = "queries") -> str:
    """The text of warehouse/<folder>/<name>.sql."""
    return (SQL_ROOT / folder / f"{name}.sql").read_text(encoding="utf-8").strip().removesuffix(";")


def quote(identifier: str) -> str:
    return '"' + identifier.replace('"', '""') + '"'


def qualified(table: str) -> str:
    """One of the project's own names, such as `plans` or `pipeline.readings`."""
    return ".".join(map(quote, table.split(".")))


def literal(text: str) -> str:
    """For the few statements, such as ATTACH and COMMENT, that take no parameters."""
    return "'" + text.replace("'", "''") + "'"


class Store:
    """Queries take `$name` parameters as keywords: `store.rows(sql("plan_history"), plan_id=plan_id)`."""

    def __init__(self, path: Path | str = ":memory:", *, read_only: bool = False) -> None:
        self.connection = duckdb.connect(str(path), read_only=read_only, config=NO_DOWNLOADS)
        self.connection.execute("SET enable_progress_bar = false")

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: type | None, error: BaseException | None, traceback: TracebackType | None) -> None:
        self.connection.close()

    @contextmanager
    def transaction(self) -> Iterator[None]:
        self.connection.begin()
        try:
            yield
        except BaseException:
            with suppress(duckdb.Error):
                self.connection.rollback()
            raise
        self.connection.commit()

    def execute(self, query: str, /, **parameters: Any) -> duckdb.DuckDBPyConnection:
        return self.connection.execute(query, parameters or None)

    def rows(self, query: str, /, **parameters: Any) -> list[dict[str, Any]]:
        result = self.execute(query, **parameters)
        names = [column[0] for column in result.description]
        return [dict(zip(names, row, strict=True)) for row in result.fetchall()]

    def frame(self, query: str, /, **parameters: Any) -> "pd.DataFrame":
        return self.execute(query, **parameters).df()

    def arrow(self, query: str, /, **parameters: Any) -> "pa.Table":
        return self.connection.sql(query, params=parameters or None).to_arrow_table()

    def value(self, query: str, /, **parameters: Any) -> Any:
        row = self.execute(query, **parameters).fetchone()
        return row[0] if row else None

    def count(self, table: str) -> int:
        return int(self.value(f"SELECT count(*) FROM {qualified(table)}"))

    def column_types(self, table: str) -> dict[str, str]:
        return {row[0]: row[1] for row in self.execute(f"DESCRIBE {qualified(table)}").fetchall()}

    def clear(self, table: str) -> None:
        self.execute(f"TRUNCATE {qualified(table)}")

    def append(self, table: str, data: "pa.Table | pd.DataFrame | Mapping[str, Any]") -> None:
        """Add rows, matching columns by name. NaN and NaT become NULL; floats are rounded into whole-number columns."""
        import pyarrow as pa

        if isinstance(data, Mapping):
            data = pa.table({name: pa.array(values, from_pandas=True) for name, values in data.items()})
        if len(data):
            self.connection.register("incoming", data)
            try:
                self.execute(f"INSERT INTO {qualified(table)} BY NAME FROM incoming")
            finally:
                self.connection.unregister("incoming")

    def replace(self, table: str, data: "pa.Table | pd.DataFrame | Mapping[str, Any]") -> None:
        self.clear(table)
        self.append(table, data)

    def replace_rows(self, table: str, rows: Sequence[Mapping[str, Any]]) -> None:
        self.replace(table, {name: [row[name] for row in rows] for name in (rows[0] if rows else ())})

    def fill(self, table: str, /, **parameters: Any) -> None:
        """Replace a table's rows with the result of warehouse/queries/<table>.sql."""
        self.clear(table)
        self.execute(f"INSERT INTO {qualified(table)} BY NAME ({sql(table)}\n)", **parameters)
