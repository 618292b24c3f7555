"""Opening the published warehouse, which other programs may hold."""

import re
from contextlib import suppress
from pathlib import Path

import duckdb

from warehouse.store import Store


class WarehouseError(Exception):
    """The warehouse cannot be opened or written. The message says why."""


class WarehouseBusy(WarehouseError):
    """Another process holds the warehouse open for writing."""


def open_published(path: Path) -> Store:
    """The warehouse, read-only. Any number of readers may hold it, and a refresh does not disturb them."""
    if not path.is_file():
        raise WarehouseError(f"there is no warehouse at {path}; run `northratio refresh` to build it, or give --home")
    try:
        return Store(path, read_only=True)
    except duckdb.Error as error:
        if re.search(
            "lock|already open|another process|different configuration|already attached",
            str(error).replace("block", ""),
            re.I,
        ):
            raise WarehouseBusy(f"{path} is open for writing in {_holder(str(error))}") from error
        raise WarehouseError(f"{path} cannot be opened ({error}); `northratio refresh` builds it anew") from error


def _holder(message: str) -> str:
    import psutil

    found = re.search(r"PID (\d+)", message)
    if not found:
        return "another program"
    with suppress(psutil.Error):
        return f"{psutil.Process(int(found[1])).name()} (PID {found[1]})"
    return f"another program (PID {found[1]})"
