"""The `northratio` command. A subcommand is imported only when it is called, so few pay for importing Dagster."""

import gc
import importlib
import pkgutil
from typing import Any

import click

from pipelines import commands
from pipelines.errors import UserError


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return sorted(module.name for module in pkgutil.iter_modules(commands.__path__))

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self.list_commands(ctx):
            return None
        return importlib.import_module(f"{commands.__name__}.{cmd_name}").command

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except UserError as error:
            raise click.ClickException(str(error)) from error
        except BrokenPipeError:
            raise
        except OSError as error:
            raise click.ClickException(
                f"{error.filename}: {error.strerror}" if error.filename else str(error)
            ) from error


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.option("--home", metavar="DIR", help="Your folder. Default: NORTHRATIO_HOME, else ./northratio-data.")
@click.version_option(package_name="northratio")
@click.pass_context
def main(context: click.Context, home: str | None) -> None:
    """Market values of US public pension liabilities, from annual reports and Treasury curves."""
    context.obj = home
    # Readers make millions of small records and almost no cycles; at the usual pace, collection takes a fifth of a run.
    gc.set_threshold(200_000, 20, 100)
