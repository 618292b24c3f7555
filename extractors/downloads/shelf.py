"""One source's folder: the files held, and a ledger of where and when each came from."""

import os
import time
from contextlib import suppress
from datetime import date, datetime
from pathlib import Path

import msgspec
from msgspec import Struct

from extractors.downloads.vetting import Contents, Unfit
from extractors.downloads.wanted import Wanted


class Copy(Struct, frozen=True):
    """A sound file that is held. `stamp` is its size and time, by which a change from outside shows."""

    stamp: tuple[int, int]
    contents: Contents
    address: str | None = None
    fetched_at: datetime | None = None
    fetched_on: date | None = None
    etag: str | None = None
    last_modified: str | None = None


class Ledger(Struct):
    copies: dict[str, Copy] = {}
    absent_on: dict[str, date] = {}
    failed_on: dict[str, date] = {}


class Shelf:
    """The ledger only saves requests: if it is lost, the files are vetted again and still protected."""

    def __init__(self, folder: Path) -> None:
        self.folder, self._saved_at = folder, time.monotonic()
        try:
            self.ledger = msgspec.json.decode((folder / ".ledger.json").read_bytes(), type=Ledger)
        except (OSError, msgspec.DecodeError):
            self.ledger = Ledger()

    def held(self, wanted: Wanted) -> Copy | None:
        try:
            stamp = self.stamp(wanted.name)
            known = self.ledger.copies.get(wanted.name)
            if not known or known.stamp != stamp:
                known = self.ledger.copies[wanted.name] = Copy(stamp, wanted.vet(self.folder / wanted.name))
        except (OSError, Unfit):
            return None
        return known

    def stamp(self, name: str) -> tuple[int, int]:
        status = (self.folder / name).stat()
        return status.st_size, status.st_mtime_ns

    def incoming(self) -> Path:
        """Where a body is written until it has been vetted; the next run clears what a killed one left."""
        self.folder.mkdir(parents=True, exist_ok=True)
        return self.folder / ".incoming"

    def accept(self, name: str) -> None:
        with self.incoming().open("rb+") as file:
            os.fsync(file.fileno())
        self.incoming().replace(self.folder / name)

    def keep_earlier(self, name: str) -> str:
        """Move a held file to a name of its own, and give that name."""
        path, edition = self.folder / name, 1
        while (earlier := path.with_stem(f"{path.stem}-earlier-{edition}")).exists():
            edition += 1
        return path.rename(earlier).name

    def save(self, unless_recent: bool = False) -> None:
        """A ledger of thousands of reports is too long to write after each of them."""
        if unless_recent and time.monotonic() - self._saved_at < 2:
            return
        self._saved_at = time.monotonic()
        with suppress(OSError):
            self.incoming().unlink(missing_ok=True)
            self.incoming().write_bytes(msgspec.json.encode(self.ledger))
            self.incoming().replace(self.folder / ".ledger.json")
