"""Keeping every input file under its SHA-256."""

import errno
import hashlib
import os
from dataclasses import dataclass
from pathlib import Path

from warehouse.inbox import Entry

_CHUNK = 2**20
_OUT_OF_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)


@dataclass(frozen=True)
class Kept:
    """A file that could not be kept has no hash, and a message."""

    sha256: str | None = None
    is_pdf: bool = False
    message: str | None = None


def archived_path(archive: Path, sha256: str) -> Path:
    return archive / sha256[:2] / sha256


def keep(entry: Entry, archive: Path, max_bytes: int) -> Kept:
    """Copy a file into the archive. The hash is that of the copy, which is sound even if the file is still growing."""
    if entry.fault:
        return Kept(message=entry.fault)
    if entry.size > max_bytes:
        return Kept(
            message=f"it has {entry.size / 1e6:,.0f} MB, over the limit of {max_bytes / 1e6:,.0f} (max_megabytes)"
        )
    archive.mkdir(exist_ok=True)
    partial, digest = archive / ".partial", hashlib.sha256()
    try:
        with partial.open("wb+") as copy:
            try:
                with entry.open() as source:
                    while chunk := source.read(_CHUNK):
                        digest.update(chunk)
                        copy.write(chunk)
            except Exception as error:  # A remote file system has errors of its own.
                if getattr(error, "errno", None) in _OUT_OF_ROOM:
                    raise
                return Kept(message=f"the file could not be opened: {getattr(error, 'strerror', None) or error}")
            copy.seek(0)
            is_pdf = b"%PDF-" in copy.read(1024)
            os.fsync(copy.fileno())
        target = archived_path(archive, digest.hexdigest())
        target.parent.mkdir(exist_ok=True)
        partial.replace(target)
    finally:
        partial.unlink(missing_ok=True)
    return Kept(digest.hexdigest(), is_pdf)
