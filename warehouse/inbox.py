"""Listing input files, in a folder or at an fsspec address, without opening them."""

import hashlib
import os
import re
import stat
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import IO, Any

_PASSING = re.compile(r"^(\.|~\$|__MACOSX$|Thumbs\.db$|desktop\.ini$)|\.(part|partial|crdownload|download|tmp)$", re.I)
"""Hidden files, office programs' locks and downloads still in progress."""


class InboxError(Exception):
    """The inbox as a whole cannot be listed, which must not be taken for its being empty."""


@dataclass(frozen=True)
class Entry:
    document: str
    size: int
    stamp: str
    """Changes whenever the content may have."""
    open: Callable[[], IO[Any]]
    fault: str = ""


def digest(entries: list[Entry]) -> str:
    """Changes when any file is added, removed or changed. Empty for no files."""
    stamps = repr([(entry.document, entry.size, entry.stamp) for entry in entries])
    return hashlib.sha256(stamps.encode()).hexdigest()[:16] if entries else ""


def list_folder(folder: Path, prefix: str = "") -> list[Entry]:
    """Every file at any depth. Links are followed, each folder once."""
    try:
        return list(_walk(folder, prefix, set())) if folder.exists() else []
    except OSError as error:
        raise InboxError(f"{folder} cannot be listed: {error.strerror}") from error


def _walk(folder: Path, prefix: str, visited: set[Path]) -> Iterator[Entry]:
    if folder.resolve() in visited:
        return
    visited.add(folder.resolve())
    for path in sorted(path for path in folder.iterdir() if not _PASSING.search(path.name)):
        document = prefix + os.fsencode(path.name).decode(errors="backslashreplace")
        opener = partial(path.open, "rb")
        try:
            found = path.stat()
            if stat.S_ISDIR(found.st_mode):
                yield from _walk(path, document + "/", visited)
            else:
                fault = "" if stat.S_ISREG(found.st_mode) else "it is not an ordinary file"
                yield Entry(document, found.st_size, f"{found.st_mtime_ns} {found.st_ctime_ns}", opener, fault)
        except OSError as error:
            yield Entry(document, 0, "", opener, f"it could not be opened: {error.strerror}")


def list_address(address: str) -> list[Entry]:
    """Every file under an address such as s3://bucket/reports, or in another folder. Each is named by its address."""
    if "://" not in address:
        folder = Path(address).expanduser()
        if not folder.is_dir():
            raise InboxError(f"the inbox {address} is not a folder")
        return list_folder(folder, address.rstrip("/") + "/")
    try:
        import fsspec

        files, root = fsspec.core.url_to_fs(address)
        files.invalidate_cache()
        if not files.exists(root):
            raise FileNotFoundError("there is no such place")
        found = files.find(root, detail=True)
    except ImportError as error:
        raise InboxError(
            f"the inbox {address} needs more packages ({error}); for S3, install the extra 's3'"
        ) from error
    except Exception as error:  # Each file system has errors of its own.
        raise InboxError(f"the inbox {address} cannot be listed: {error}") from error
    return [
        Entry(files.unstrip_protocol(name), about["size"], _remote_stamp(about), partial(files.open, name, "rb"))
        for name, about in sorted(found.items())
        if about["type"] == "file"
        and not name.endswith("/")
        and not any(map(_PASSING.search, name[len(root) :].split("/")))
    ]


def _remote_stamp(about: dict[str, Any]) -> str:
    return " ".join(str(about[key]) for key in ("ETag", "etag", "LastModified", "mtime", "created") if key in about)
