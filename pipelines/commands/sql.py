"""`northratio sql`."""

import sys

import click
import duckdb

from pipelines.console import format_option, home_option, open_warehouse, print_result
from pipelines.errors import UserError
from pipelines.home import Home


@click.command("sql")
@click.argument("query")
@format_option
@home_option
def command(query: str, output_format: str, home: Home) -> None:
    """Run a read-only QUERY on the warehouse; give - to read it from standard input."""
    query = sys.stdin.read() if query == "-" else query
    with open_warehouse(home) as store:
        try:
            if not store.connection.extract_statements(query):
                raise click.UsageError("the query is empty")
            print_result(store.execute(query), output_format)
        except duckdb.Error as error:
            raise UserError(str(error)) from error
