"""What a run works with: the user's folder, its settings and the working database, held by one run at a time."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeVar

import duckdb
from filelock import FileLock, Timeout

from models.methods import method_names
from pipelines.console import say
from pipelines.errors import UserError
from pipelines.home import Home
from pipelines.settings import Settings
from warehouse.catalog import create_schema, schema_digest
from warehouse.files import remove_database
from warehouse.store import Store, sql

T = TypeVar("T")


@dataclass
class Workspace:
    home: Home
    settings: Settings
    store: Store
    sources: tuple[str, ...] = ("treasury", "fred", "ppd", "reports")
    """Those that this run may download."""
    files_read: int = 0
    inbox_digest: str | None = None
    _results: dict[str, Any] = field(default_factory=dict)

    def once(self, key: str, compute: Callable[[], T]) -> T:
        """A result that several assets of one run share."""
        if key not in self._results:
            self._results[key] = compute()
        return self._results[key]


@contextmanager
def open_workspace(home: Home, settings: Settings) -> Iterator[Workspace]:
    if settings.method not in method_names():
        raise UserError(
            f"the setting 'method' cannot be '{settings.method}'; the methods are {', '.join(method_names())}"
        )
    home.prepare()
    with _take_turn(home), _open_working(home.working) as store:
        yield Workspace(home, settings, store)


def discard_working(home: Home) -> None:
    with _take_turn(home):
        remove_database(home.working)


@contextmanager
def _take_turn(home: Home) -> Iterator[None]:
    """The operating system frees this lock when its holder dies, so a killed run leaves none behind."""
    lock = FileLock(home.run_lock)
    try:
        lock.acquire(timeout=0)
    except Timeout:
        say(f"Another run is at work in {home.root}; waiting for it to finish.")
        lock.acquire()
    try:
        yield
    finally:
        lock.release()


def _open_working(path: Path) -> Store:
    """Everything in the working file can be rebuilt, so one that is damaged or of another schema is started anew."""
    digest = schema_digest()
    with suppress(duckdb.Error), Store(path) as store:
        if store.value("SELECT digest FROM pipeline.made_for") == digest:
            return Store(path)
    remove_database(path)
    store = create_schema(Store(path))
    store.execute(sql("working_tables"))
    store.execute("INSERT INTO pipeline.made_for VALUES ($digest)", digest=digest)
    return store
