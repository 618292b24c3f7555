"""What a download is told, and what it tells."""

from datetime import date, datetime
from typing import Literal

from msgspec import Struct

Source = Literal["treasury", "fred", "ppd", "reports"]
SOURCES: tuple[Source, ...] = ("treasury", "fred", "ppd", "reports")
Status = Literal["new", "unchanged", "current", "not_published", "failed", "offline"]


class DownloadSettings(Struct, frozen=True, kw_only=True):
    treasury_url: str
    fred_url: str
    ppd_url: str
    report_addresses: tuple[str, ...] = ()
    offline: bool = False
    seconds: float = 40
    """Time allowed for a whole reply. A large one that keeps coming at a fair rate earns more."""
    retries: int = 3
    max_megabytes: float = 500
    backoff_seconds: float = 1
    """The wait before the first retry; it doubles with each."""


class Download(Struct, frozen=True):
    """A row of the `downloads` table. `document` is the copy that is held, as a path inside the folder."""

    source: Source
    address: str | None
    document: str | None
    status: Status
    message: str | None = None
    fetched_at: datetime | None = None
    newest_date: date | None = None
