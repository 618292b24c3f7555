"""What was read from each file, kept under the file's hash and the reader's version. Nothing here is overwritten."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

import msgspec

from extractors.records import Reading
from warehouse.files import write_whole

MOST_ATTEMPTS = 3


class Record(msgspec.Struct):
    reading: Reading
    version: str
    limits: str
    """The settings under which a file may have been refused or left partly unread."""
    attempt: int = 1

    @property
    def is_complete(self) -> bool:
        """No other settings would have given more."""
        return self.reading.status != "rejected" and not self.reading.unread_pages and not self.reading.retry

    @property
    def is_final(self) -> bool:
        return not self.reading.retry or self.attempt >= MOST_ATTEMPTS


class ReadingCache:
    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def history(self, sha256: str) -> Iterator[Record]:
        """Every reading of a file, newest first."""
        for path in self._paths(sha256):
            with suppress(msgspec.DecodeError):
                yield msgspec.msgpack.decode(path.read_bytes(), type=Record)

    def find(self, sha256: str, version: str, limits: str) -> Record | None:
        """The reading that stands under these settings, or None if the file must be read."""
        records = (r for r in self.history(sha256) if r.version == version)
        return next((r for r in records if r.is_complete or (r.limits == limits and r.is_final)), None)

    def add(self, sha256: str, reading: Reading, version: str, limits: str) -> Record:
        attempts = sum((r.version, r.limits) == (version, limits) for r in self.history(sha256))
        record = Record(reading, version, limits, attempts + 1)
        number = max((int(path.name.split("-")[1]) for path in self._paths(sha256)), default=0) + 1
        path = self.folder / sha256[:2] / f"{sha256}-{number:04}-{version}.msgpack"
        write_whole(path, msgspec.msgpack.encode(record))
        return record

    def _paths(self, sha256: str) -> list[Path]:
        return sorted((self.folder / sha256[:2]).glob(f"{sha256}-*-*.msgpack"), reverse=True)
