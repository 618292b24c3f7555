"""`northratio ui`."""

import os
import socket

import click

from pipelines.console import home_option, say
from pipelines.errors import UserError
from pipelines.home import Home


@click.command("ui")
@home_option
@click.option("--port", type=click.IntRange(1, 65535), default=3000, show_default=True, metavar="N")
def command(home: Home, port: int) -> None:
    """Serve the Dagster UI for this folder on 127.0.0.1, and run its schedules and sensors."""
    home.settings()
    home.prepare()
    with socket.socket() as probe:
        if os.name == "posix":
            probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        try:
            probe.bind(("127.0.0.1", port))
        except OSError as error:
            raise UserError(f"port {port} cannot be used ({error.strerror}); choose another with --port") from error

    from pipelines.serving import serve

    say(f"Starting the Dagster UI for {home.root}; this takes some seconds.")
    serve(home, port)
