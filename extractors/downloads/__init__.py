"""Keeps a folder up to date with Treasury, FRED, the Public Plans Database and a user's report addresses."""

import asyncio
from collections.abc import Callable, Iterable
from datetime import date
from functools import partial
from pathlib import Path

from extractors.downloads.records import SOURCES, Download, DownloadSettings, Source
from extractors.downloads.shelf import Shelf
from extractors.downloads.visit import Visit

__all__ = ["SOURCES", "Download", "DownloadSettings", "Source", "download_sources"]

Progress = Callable[[int, int, str], None]
"""Told the files dealt with, the files to ask for in all, and the last one's name."""


def download_sources(
    folder: Path,
    settings: DownloadSettings,
    *,
    sources: Iterable[str] = SOURCES,
    today: date | None = None,
    on_progress: Progress | None = None,
) -> list[Download]:
    """Bring `folder/<source>/` up to date. A source's fault is a row of the result, never an exception.

    A file appears whole or not at all, and only once it has been read and found sound. Names that start with a dot
    are bookkeeping. One process at a time may work on a folder.
    """
    chosen = set(sources)
    if unknown := chosen - set(SOURCES):
        raise ValueError(f"unknown sources: {', '.join(sorted(unknown))}")
    visits = [Visit(name, Shelf(folder / name), settings, today or date.today()) for name in SOURCES if name in chosen]
    if due := [visit for visit in visits if visit.due]:
        asyncio.run(_ask_all(due, settings, on_progress))
    return [row for visit in visits for row in visit.rows()]


async def _ask_all(visits: list[Visit], settings: DownloadSettings, on_progress: Progress | None) -> None:
    """Sources are asked side by side, but each for one file at a time: Treasury fails under bursts."""
    # Imported here, so that a run with nothing to ask does not pay for the HTTP libraries.
    from extractors.downloads.fetch import fetch, open_client

    done, total = 0, sum(len(visit.due) for visit in visits)

    async def ask(visit: Visit) -> None:
        nonlocal done
        for wanted in visit.due:
            await visit.ask(partial(fetch, client, settings=settings), wanted)
            done += 1
            if on_progress:
                on_progress(done, total, f"{visit.source}/{wanted.name}")
        visit.shelf.save()

    try:
        client = open_client(settings)
    except (ImportError, OSError, ValueError) as error:
        for visit in visits:
            visit.give_up(f"the proxy or certificate settings in the environment cannot be used ({error})")
        return
    async with client:
        await asyncio.gather(*map(ask, visits))
