"""The jobs, and the schedules and sensors that start them while `northratio ui` or a Dagster daemon runs."""

from contextlib import suppress

import dagster as dg

from pipelines.errors import UserError
from pipelines.home import Home
from pipelines.intake.files import inbox_entries
from pipelines.resources import SOURCES_TAG
from warehouse.inbox import digest
from warehouse.published import WarehouseBusy, WarehouseError, open_published

refresh = dg.define_asset_job(
    "refresh",
    dg.AssetSelection.assets("warehouse").upstream(),
    description="Download, read what is new, value every plan-year and publish the warehouse.",
)
refresh_and_report = dg.define_asset_job(
    "refresh_and_report", dg.AssetSelection.all(), description="A refresh, and then the HTML report."
)


def _schedule(name: str, cron: str, sources: str, description: str) -> dg.ScheduleDefinition:
    return dg.ScheduleDefinition(
        name=name,
        job=refresh_and_report,
        cron_schedule=cron,
        execution_timezone="America/New_York",
        tags={SOURCES_TAG: sources},
        default_status=dg.DefaultScheduleStatus.RUNNING,
        description=description,
    )


schedules = [
    _schedule("daily_curves", "30 18 * * 1-5", "treasury fred", "Treasury and FRED, after each business day's close."),
    _schedule("weekly_plans", "0 6 * * 6", "ppd reports", "The Public Plans Database and your report addresses."),
]


@dg.sensor(job=refresh_and_report, minimum_interval_seconds=10, default_status=dg.DefaultSensorStatus.RUNNING)
def inbox_changed(context: dg.SensorEvaluationContext) -> dg.RunRequest | dg.SkipReason:
    """Refreshes, with no download, once files added to or taken from the inbox have stood still for one tick."""
    home = Home.locate()
    try:
        # Names, sizes and times only: a tick opens no file.
        listing = digest(inbox_entries(home, home.settings()))
    except UserError as error:
        return dg.SkipReason(str(error))
    published = home.published_inbox.read_text() if home.published_inbox.exists() else ""
    seen, _, asked = (context.cursor or "").partition(" ")
    if listing == published:
        context.update_cursor(listing)
        return dg.SkipReason("Nothing is new in the inbox.")
    if listing != seen:
        context.update_cursor(listing)
        return dg.SkipReason("The inbox has changed; waiting until no file is still being copied.")
    if asked:
        return dg.SkipReason("A run has been started for these files.")
    context.update_cursor(f"{listing} asked")
    return dg.RunRequest(tags={SOURCES_TAG: "none"})


@dg.sensor(job=refresh_and_report, minimum_interval_seconds=10, default_status=dg.DefaultSensorStatus.RUNNING)
def writer_left() -> dg.RunRequest | dg.SkipReason:
    """Publishes a refresh that was held up, once the program that had the warehouse open for writing has left."""
    home = Home.locate()
    if not home.unpublished.exists():
        return dg.SkipReason("Nothing is waiting to be published.")
    with suppress(WarehouseError):
        try:
            open_published(home.warehouse).connection.close()
        except WarehouseBusy as busy:
            return dg.SkipReason(str(busy))
    return dg.RunRequest(run_key=str(home.unpublished.stat().st_mtime_ns), tags={SOURCES_TAG: "none"})


sensors = [inbox_changed, writer_left]
