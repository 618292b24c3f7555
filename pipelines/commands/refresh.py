"""`northratio refresh`."""

import click
from msgspec.structs import replace

from pipelines.console import home_option
from pipelines.home import Home


@click.command("refresh")
@home_option
@click.option("--offline", is_flag=True, help="Download nothing; use the inbox and what is already held.")
@click.option("--workers", type=click.IntRange(min=1), metavar="N", help="Processes that read reports.")
@click.option("--scheduler", metavar="ADDRESS", help="Read reports on this Dask cluster.")
def command(home: Home, offline: bool, workers: int | None, scheduler: str | None) -> None:
    """Download, read what is new, value every plan and publish the warehouse."""
    given = {"offline": offline, "workers": workers, "scheduler": scheduler}
    settings = replace(home.settings(), **{name: value for name, value in given.items() if value})

    from pipelines.run import run_refresh

    run_refresh(home, settings)
