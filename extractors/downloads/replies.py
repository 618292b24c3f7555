"""What comes of asking one address."""

from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

LONGEST_WAIT = 60
"""Seconds. A server that asks for more is left alone until the next run."""

Cause = Literal["unreachable", "stalled", "busy", "missing", "refused"]


class Failure(Exception):
    """Why an address gave no file. Only a busy server is worth every retry that the settings allow."""

    def __init__(self, cause: Cause, message: str, retry_after: float = 0) -> None:
        super().__init__(message)
        self.cause, self.retry_after = cause, retry_after


@dataclass(frozen=True)
class Reply:
    etag: str | None
    last_modified: str | None
    is_framed: bool
    """Whether the server marked the body's end, so that a lost connection would have shown."""


Fetch = Callable[[str, Path, dict[str, str]], Awaitable[Reply | None]]
"""Given an address, the file to write and the conditional headers; None means that the copy held is current."""
