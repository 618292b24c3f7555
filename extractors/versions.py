"""A name for the code that reads every file but reports, which changes whenever that code does."""

from functools import cache

from extractors.pool.version import ROOT, source_digest


@cache
def source_reader_version() -> str:
    return source_digest(ROOT, ("extractors/sources",))
