"""A user's folder: where everything lies in it."""

import os
from dataclasses import dataclass
from pathlib import Path
from typing import Self

from pipelines.errors import UserError
from pipelines.settings import Settings, load_settings
from warehouse.archive import archived_path
from warehouse.migrations import FormatError, upgrade_folder

HOME_VARIABLE = "NORTHRATIO_HOME"
EXAMPLE_FOLDER = "northratio-example"
"""Where in the inbox the demo puts its files."""


@dataclass(frozen=True)
class Home:
    root: Path

    @classmethod
    def locate(cls, given: str | Path | None = None) -> Self:
        """The folder given, else the one in NORTHRATIO_HOME, else ./northratio-data."""
        return cls(Path(given or os.environ.get(HOME_VARIABLE) or "northratio-data").expanduser().resolve())

    @property
    def inbox(self) -> Path:
        return self.root / "inbox"

    @property
    def downloads(self) -> Path:
        return self.root / "downloads"

    @property
    def archive(self) -> Path:
        return self.root / "archive"

    @property
    def warehouse(self) -> Path:
        return self.root / "warehouse.duckdb"

    @property
    def report(self) -> Path:
        return self.root / "report"

    @property
    def exports(self) -> Path:
        return self.root / "exports"

    @property
    def state(self) -> Path:
        return self.root / "state"

    @property
    def readings(self) -> Path:
        return self.state / "readings"

    @property
    def working(self) -> Path:
        return self.state / "working.duckdb"

    @property
    def dagster(self) -> Path:
        return self.state / "dagster"

    @property
    def run_lock(self) -> Path:
        return self.state / "run.lock"

    @property
    def register(self) -> Path:
        return self.state / "plan-ids.json"

    @property
    def unpublished(self) -> Path:
        """Exists while finished work waits for a writer to leave the warehouse."""
        return self.state / "unpublished"

    @property
    def published_inbox(self) -> Path:
        """Holds the digest of the inbox from which the warehouse was made."""
        return self.state / "published-inbox"

    def archived(self, sha256: str) -> Path:
        """The kept copy of the input with this hash."""
        return archived_path(self.archive, sha256)

    def settings(self) -> Settings:
        return load_settings(self.root / "northratio.toml")

    def prepare(self) -> None:
        """Make the folder if it is new, and bring it to this release's format if it is older."""
        try:
            self.state.mkdir(parents=True, exist_ok=True)
            upgrade_folder(self.root)
            self.inbox.mkdir(exist_ok=True)
        except FormatError as error:
            raise UserError(str(error)) from error
        except OSError as error:
            raise UserError(f"{self.root} cannot be used as a northratio folder: {error.strerror}") from error
