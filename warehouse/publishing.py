"""Publishing the working database as warehouse.duckdb, in one step that readers never see half done.

The new file starts as a copy of the old one, in which only the product's own tables and views are replaced. So
whatever a user has made there survives, of whatever kind it is.
"""

import os
import shutil
import time
from collections.abc import Callable
from contextlib import nullcontext, suppress
from datetime import UTC, datetime
from importlib.metadata import version
from itertools import count
from pathlib import Path

import duckdb

from warehouse import dictionary
from warehouse.catalog import create_schema, schema_objects
from warehouse.files import log_of, remove_database
from warehouse.migrations import FORMAT_VERSION
from warehouse.published import WarehouseBusy, WarehouseError, open_published
from warehouse.store import Store, literal, quote, sql

OLDEST_CLIENT = "v1.0.0"


def publish(working: Store, path: Path, wait: float, tell: Callable[[str], None]) -> None:
    """Raises WarehouseBusy, with the old file untouched, if a writer still holds it after `wait` seconds."""
    deadline, told = time.monotonic() + wait, False
    while True:
        try:
            _publish_once(working, path, tell)
            return
        except WarehouseBusy as busy:
            if time.monotonic() >= deadline:
                raise
            if not told:
                tell(f"{busy}; waiting up to {wait:g} seconds.")
            told = True
            time.sleep(0.25)


def _publish_once(working: Store, path: Path, tell: Callable[[str], None]) -> None:
    draft = path.with_name(f".{path.name}.partial")
    remove_database(draft)
    try:
        _set_aside_if_unreadable(path, tell)
        copied = _stamp(path)
        if path.exists():
            shutil.copy(path, draft)
            with suppress(FileNotFoundError):
                shutil.copy(log_of(path), log_of(draft))
        _write(working, draft, tell)
        with draft.open("rb+") as written:
            os.fsync(written.fileno())
        # While it is held for reading, nobody can start writing to the file that is about to be replaced.
        with open_published(path) if path.exists() and os.name == "posix" else nullcontext():
            if _stamp(path) != copied:
                raise WarehouseBusy(f"{path} was changed by another program during publication")
            _swap(draft, path)
    except duckdb.Error as error:
        raise WarehouseError(f"{path} could not be written, and is as it was: {error}") from error
    finally:
        remove_database(draft)


def _swap(draft: Path, path: Path) -> None:
    try:
        draft.replace(path)
    except PermissionError as error:
        raise WarehouseBusy(f"{path} is held open by another program") from error
    # A log that a crashed writer left is now part of the new file, and would make that unreadable.
    log_of(path).unlink(missing_ok=True)


def _write(working: Store, draft: Path, tell: Callable[[str], None]) -> None:
    home = working.value("SELECT current_database()")
    storage = "" if draft.exists() else f"(STORAGE_VERSION '{OLDEST_CLIENT}')"
    working.execute(f"ATTACH {literal(str(draft))} AS draft {storage}")
    try:
        working.execute("USE draft")
        working.execute("CREATE OR REPLACE TEMP TABLE earlier_ratios AS FROM " + _earlier_ratios(working, home))
        _clear_own_objects(working, tell)
        with working.transaction():
            create_schema(working)
            for table in (item.name for item in schema_objects() if item.kind == "TABLE"):
                working.execute(f"INSERT INTO {quote(table)} FROM {quote(home)}.main.{quote(table)}")
            working.fill("changes")
            now = datetime.now(UTC).replace(tzinfo=None, microsecond=0)
            names = [item.name for item in schema_objects()]
            working.execute(
                "INSERT INTO about VALUES ($f, $r, $t, $n)", f=FORMAT_VERSION, r=version("northratio"), t=now, n=names
            )
            _comment(working)
        working.execute("CHECKPOINT draft")
    finally:
        with suppress(duckdb.Error):
            working.execute(f"USE {quote(home)}")
            working.execute("DETACH draft")


def _earlier_ratios(store: Store, home: str) -> str:
    """Where last time's ratios are: in the draft, unless it is new or someone has reshaped that table."""
    columns = "plan_id, plan_name, fiscal_year, north_ratio, mvl"
    with suppress(duckdb.CatalogException, duckdb.BinderException):
        store.execute(f"SELECT {columns} FROM draft.main.north_ratios LIMIT 0")
        return "draft.main.north_ratios"
    return f"{quote(home)}.main.north_ratios LIMIT 0"


def _clear_own_objects(store: Store, tell: Callable[[str], None]) -> None:
    """Drop what the last publication made. Something of the user's that has one of our names is renamed."""
    present = {(name.lower(), kind) for name, kind in store.execute(sql("draft_objects")).fetchall()}
    needed = {item.name for item in schema_objects()}
    ours = set()
    with suppress(duckdb.CatalogException, duckdb.BinderException):
        ours = set(store.value("SELECT objects FROM draft.main.about") or ())
    if not ours and {("plan_years", "TABLE"), ("check_results", "TABLE")} <= present:
        ours = needed
    for name, kind in sorted(present):
        if name in ours or (name in needed and kind.startswith("MACRO")):
            store.execute(f"DROP {kind} {quote(name)}")
        elif name in needed:
            new_name = next(n for i in count(1) if ((n := f"{name}_yours_{i}"), kind) not in present)
            store.execute(f"ALTER {kind} {quote(name)} RENAME TO {quote(new_name)}")
            tell(f"northratio needs the name {name}, so your {kind.lower()} of that name is now {new_name}.")
    # The space that this frees is then used again, so the file does not grow.
    store.execute("CHECKPOINT draft")


def _comment(store: Store) -> None:
    for item in schema_objects():
        entry = dictionary.tables()[item.name]
        kind = "MACRO TABLE" if item.kind == "MACRO" and "AS TABLE" in item.statement else item.kind
        store.execute(f"COMMENT ON {kind} {quote(item.name)} IS {literal(entry.description)}")
        for column in store.column_types(item.name) if item.kind != "MACRO" else ():
            store.execute(f"COMMENT ON COLUMN {quote(item.name)}.{quote(column)} IS {literal(entry.describe(column))}")


def _set_aside_if_unreadable(path: Path, tell: Callable[[str], None]) -> None:
    if not path.exists():
        return
    try:
        with open_published(path):
            pass
    except WarehouseBusy:
        raise
    except WarehouseError as error:
        kept = next(
            p for i in count(1) if not (p := path.with_name(f"{path.stem}-unreadable-{i}{path.suffix}")).exists()
        )
        with suppress(FileNotFoundError):
            log_of(path).rename(log_of(kept))
        path.rename(kept)
        tell(f"{path} could not be opened ({error.__cause__}). It is kept as {kept.name}, and a new one is made.")


def _stamp(path: Path) -> list[tuple[int, int]]:
    return [(file.stat().st_size, file.stat().st_mtime_ns) for file in (path, log_of(path)) if file.exists()]
