"""`northratio export`."""

import difflib
from pathlib import Path

import click
import duckdb
from filelock import FileLock

from extractors.states import state_code
from pipelines.console import home_option, say
from pipelines.errors import UserError
from pipelines.home import Home
from pipelines.reporting import whole_warehouse
from warehouse.exports import FORMATS, export, exportable_tables


def _known_tables(_: click.Context, __: click.Parameter, given: tuple[str, ...]) -> list[str]:
    known, names = exportable_tables(), list(dict.fromkeys(name.lower() for name in given))
    for name in names:
        if name not in known:
            near = difflib.get_close_matches(name, known, n=1)
            advice = f"did you mean '{near[0]}'?" if near else f"the tables are {', '.join(known)}"
            raise click.BadParameter(f"there is no table '{name}'; {advice}")
    return names


def _known_state(_: click.Context, __: click.Parameter, given: str | None) -> str | None:
    if given is not None and not state_code(given):
        raise click.BadParameter(f"'{given}' is no state's name or postal code")
    return given and state_code(given)


@click.command("export")
@click.argument("tables", nargs=-1, metavar="[TABLE]...", callback=_known_tables)
@click.option(
    "--format",
    "formats",
    type=click.Choice(FORMATS, case_sensitive=False),
    multiple=True,
    help="May be given more than once. Default: all three.",
)
@click.option("--state", metavar="STATE", callback=_known_state, help="Only this state's plans, such as HI or Hawaii.")
@click.option(
    "--to",
    "folder",
    metavar="DIR",
    type=click.Path(file_okay=False, path_type=Path),
    help="Default: exports in your folder, or exports/STATE.",
)
@home_option
def command(tables: list[str], formats: tuple[str, ...], state: str | None, folder: Path | None, home: Home) -> None:
    """Write the warehouse as CSV, Parquet and an xlsx workbook, and print each file's path.

    With no TABLE, CSV and Parquet get every table, and the workbook the results and their inputs. Each comes with the
    data dictionary.
    """
    folder = (folder or home.exports / (state or "")).absolute()
    with whole_warehouse(home) as store, FileLock(home.state / "export.lock"):
        if state and not store.value("SELECT count(*) FROM plans WHERE state = $state", state=state):
            raise UserError(f"the warehouse holds no plan in {state}")
        try:
            for kind in dict.fromkeys(formats or FORMATS):
                say(f"Writing {kind} to {folder}")
                for path in export(store, folder, kind, tables, state):
                    click.echo(path)
        except duckdb.IOException as error:
            raise UserError(f"{folder} could not be written: {str(error).splitlines()[0]}") from error
