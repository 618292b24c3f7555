"""The last step of a refresh."""

from datetime import timedelta

import dagster as dg

from pipelines.console import say
from pipelines.errors import UserError
from pipelines.previews import markdown_table
from pipelines.workspace import Workspace
from warehouse.catalog import built_tables
from warehouse.files import write_whole
from warehouse.published import WarehouseBusy, WarehouseError
from warehouse.publishing import publish
from warehouse.readiness import obstacles


@dg.asset(
    group_name="publication",
    deps=built_tables(),
    kinds={"duckdb"},
    # Curves are due every business day; this allows for a long weekend.
    freshness_policy=dg.FreshnessPolicy.time_window(fail_window=timedelta(days=8), warn_window=timedelta(days=4)),
)
def warehouse(workspace: dg.ResourceParam[Workspace]) -> dg.MaterializeResult:
    """warehouse.duckdb, the file to query. It is replaced in one step, and your own tables and views in it are kept."""
    home = workspace.home
    if found := obstacles(workspace.store):
        raise UserError("Nothing was published, and the last warehouse stands. " + " ".join(found))
    try:
        publish(workspace.store, home.warehouse, workspace.settings.publish_wait_seconds, say)
    except WarehouseBusy as busy:
        home.unpublished.touch()
        raise UserError(
            f"The work is done and kept, but not yet published: {busy}. Close that, or open it with -readonly. "
            "The next refresh publishes; so does `northratio ui`, by itself, if it is running."
        ) from busy
    except WarehouseError as error:
        raise UserError(str(error)) from error
    home.unpublished.unlink(missing_ok=True)
    if workspace.inbox_digest is not None:
        write_whole(home.published_inbox, workspace.inbox_digest.encode())
    return dg.MaterializeResult(
        metadata={
            "path": dg.MetadataValue.path(home.warehouse),
            "bytes": home.warehouse.stat().st_size,
            "tables": markdown_table([{"table": name, "rows": workspace.store.count(name)} for name in built_tables()]),
        }
    )
