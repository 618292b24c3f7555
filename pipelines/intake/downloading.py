"""Asking the sources that a run may ask."""

from collections.abc import Callable
from contextlib import ExitStack
from typing import Any

from msgspec.structs import asdict

from pipelines.console import progress
from pipelines.intake.files import report_addresses
from pipelines.workspace import Workspace


def download(workspace: Workspace) -> list[dict[str, Any]]:
    """The rows of `downloads`. A source that is not asked still gets rows, which say how old its files are."""
    from extractors.downloads import SOURCES, DownloadSettings, download_sources

    settings, folder = workspace.settings, workspace.home.downloads
    asked = [] if settings.offline else [source for source in SOURCES if source in workspace.sources]
    has_reports = "reports" in asked or (folder / "reports").exists()
    options: dict[str, Any] = {
        "treasury_url": settings.treasury_url,
        "fred_url": settings.fred_url,
        "ppd_url": settings.ppd_url,
        "report_addresses": report_addresses(workspace) if has_reports else (),
        "seconds": settings.download_seconds,
        "retries": settings.download_retries,
        "max_megabytes": settings.max_megabytes,
    }
    held = download_sources(folder, DownloadSettings(**options, offline=True), sources=set(SOURCES) - set(asked))
    with ExitStack() as stack:
        bar: list[Callable[[], None]] = []

        def advance(done: int, total: int, name: str) -> None:
            if not bar:
                bar.append(stack.enter_context(progress("Downloading", total)))
            bar[0]()

        fetched = download_sources(folder, DownloadSettings(**options), sources=asked, on_progress=advance)
    return [asdict(row) | {"document": row.document and f"downloads/{row.document}"} for row in fetched + held]
