"""What a caller may choose about reading a report."""

from dataclasses import dataclass
from pathlib import Path
from typing import Literal


@dataclass(frozen=True)
class ReportOptions:
    """A file past `max_pages` or `max_bytes` is refused unread."""

    ocr: Literal["auto", "off"] = "auto"
    ocr_cache: Path | None = None
    ocr_seconds: float = 600
    max_pages: int = 5000
    max_bytes: int = 500_000_000
