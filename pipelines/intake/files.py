"""Finding a folder's input files and archiving the new ones."""

from extractors.sources import read_source
from pipelines.console import progress
from pipelines.errors import UserError
from pipelines.home import Home
from pipelines.settings import Settings
from pipelines.workspace import Workspace
from warehouse.archive import Kept, keep
from warehouse.inbox import Entry, InboxError, digest, list_address, list_folder
from warehouse.store import sql

_LARGEST_ADDRESS_LIST = 20_000_000


def inbox_entries(home: Home, settings: Settings) -> list[Entry]:
    try:
        return list_folder(home.inbox) + (list_address(settings.inbox) if settings.inbox else [])
    except InboxError as error:
        raise UserError(str(error)) from error


def archive_files(workspace: Workspace) -> int:
    """Fill the `archive` table, and return how many files had to be opened."""
    home, store = workspace.home, workspace.store
    inbox = inbox_entries(home, workspace.settings)
    workspace.inbox_digest = digest(inbox)
    entries = [("inbox", entry) for entry in inbox]
    taken = {entry.document for _, entry in entries}
    entries += [("download", e) for e in list_folder(home.downloads, "downloads/") if e.document not in taken]
    seen = {
        (document, size, stamp): Kept(sha256, is_pdf)
        for document, size, stamp, sha256, is_pdf in store.execute(sql("files_seen")).fetchall()
        if home.archived(sha256).is_file()
    }
    new = [entry for _, entry in entries if _key(entry) not in seen or not entry.stamp]
    with progress("Archiving", len(new) if len(new) > 200 else 0) as advance:
        for entry in new:
            seen[_key(entry)] = keep(entry, home.archive, workspace.settings.max_megabytes * 10**6)
            advance()
    store.replace_rows(
        "archive",
        [
            {"document": e.document, "origin": origin, "bytes": e.size, "stamp": e.stamp} | vars(seen[_key(e)])
            for origin, e in entries
        ],
    )
    return len(new)


def _key(entry: Entry) -> tuple[str, int, str]:
    return entry.document, entry.size, entry.stamp


def report_addresses(workspace: Workspace) -> tuple[str, ...]:
    """Those of the settings, then those of every list in the inbox."""
    addresses = list(workspace.settings.report_addresses)
    for entry in inbox_entries(workspace.home, workspace.settings):
        if entry.fault or entry.size > _LARGEST_ADDRESS_LIST or entry.document.lower().endswith(".pdf"):
            continue
        try:
            with entry.open() as file:
                start = file.read(8192)
                if b"://" in start.replace(b"\0", b"") or start.startswith(b"PK"):
                    addresses += read_source(start + file.read()).addresses
        except OSError:
            continue  # The archive names this file and the cause.
    return tuple(dict.fromkeys(addresses))
