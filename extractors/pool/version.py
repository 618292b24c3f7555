"""A name for the code that reads reports, which changes whenever that code does."""

import hashlib
from functools import cache
from pathlib import Path

ROOT = Path(__file__).parents[2]
PACKAGES = ("extractors/reports", "extractors/ocr")
MODULES = ("extractors/records.py", "extractors/states.py", "models/fields.py")
SOURCE_SUFFIXES = {".py", ".toml", ".json", ".csv", ".txt"}


@cache
def reader_version() -> str:
    """A short digest of the reader's source, the same on every machine that has the same release."""
    return source_digest(ROOT)


def source_digest(root: Path, packages: tuple[str, ...] = PACKAGES) -> str:
    files = [path for package in packages for path in (root / package).rglob("*") if path.suffix in SOURCE_SUFFIXES]
    digest = hashlib.sha256()
    for name in sorted([*MODULES, *(path.relative_to(root).as_posix() for path in files)]):
        # Git on Windows may check the same source out with other line ends.
        digest.update(name.encode() + b"\0" + (root / name).read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()[:12]
