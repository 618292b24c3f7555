"""`northratio demo`."""

import shlex
from pathlib import Path

import click
from msgspec.structs import replace

from pipelines.console import open_warehouse, print_result, say
from pipelines.home import EXAMPLE_FOLDER, Home
from warehouse.inbox import list_folder
from warehouse.store import sql


@click.command("demo")
@click.option("--home", metavar="DIR", help="Where to put it. Default: NORTHRATIO_HOME, else ./northratio-data.")
@click.pass_obj
def command(before_command: str | None, home: str | None) -> None:
    """Run the whole pipeline on the bundled example, with no network."""
    from pipelines.example import write_example
    from pipelines.run import run_refresh

    folder = _without_real_plans(Home.locate(home or before_command))
    folder.prepare()
    (folder.inbox / EXAMPLE_FOLDER).mkdir(exist_ok=True)
    write_example(folder.inbox / EXAMPLE_FOLDER)
    run_refresh(folder, replace(folder.settings(), offline=True), attention=False)
    say()
    with open_warehouse(folder) as store:
        print_result(store.execute(sql("latest_of_each_plan")))
    is_usual = folder == Home.locate()
    where = "" if is_usual else f" --home {shlex.quote(_shown(folder.root))}"
    say(f'\nNext: northratio report{where}, northratio ui{where}, or northratio sql{where} "from north_ratios".')
    say(f"Before you add real plans to this folder, delete {_shown(folder.inbox / EXAMPLE_FOLDER)}.")


def _shown(path: Path) -> str:
    return str(path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path)


def _without_real_plans(home: Home) -> Home:
    """The example must not be counted among a user's real plans, so beside those it gets a folder of its own."""
    others = [entry for entry in list_folder(home.inbox) if not entry.document.startswith(f"{EXAMPLE_FOLDER}/")]
    if not (others or list_folder(home.downloads) or home.settings().inbox):
        return home
    say(f"{home.root} holds files of your own, so the example goes into its folder demo.")
    return Home(home.root / "demo")
