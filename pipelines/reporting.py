"""What the report, `explain` and `export` need of a user's folder."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

import duckdb
from filelock import FileLock

from extractors.states import STATES
from pipelines.console import open_warehouse
from pipelines.errors import UserError
from pipelines.home import Home
from warehouse.store import Store

if TYPE_CHECKING:
    from warehouse.report import BuiltSite


@contextmanager
def whole_warehouse(home: Home) -> Iterator[Store]:
    """The published warehouse. One from an older release, or with a table dropped, gets advice and no traceback."""
    with open_warehouse(home) as store:
        try:
            yield store
        except (duckdb.CatalogException, duckdb.BinderException) as error:
            cause = str(error).splitlines()[0]
            raise UserError(f"{home.warehouse} is out of date ({cause}); run `northratio refresh`") from error


def build_report(home: Home) -> "BuiltSite":
    """From the published warehouse, so that it shows what users query. Two builds take turns."""
    from warehouse.report import ForeignFolder, build_site

    with whole_warehouse(home) as store, FileLock(home.state / "report.lock"):
        try:
            return build_site(store, home.report, home.archive, STATES)
        except ForeignFolder as error:
            raise UserError(str(error)) from error
