"""`northratio report`."""

import webbrowser

import click

from pipelines.console import home_option, messages, say
from pipelines.home import Home
from pipelines.reporting import build_report
from warehouse.text import counted


@click.command("report")
@click.option("--open", "show", is_flag=True, help="Open it in your browser.")
@home_option
def command(show: bool, home: Home) -> None:
    """Build the HTML report, which works from disk with no network, and print the path of its front page."""
    with messages.status("Building the report"):
        site = build_report(home)
    say(f"Built the report: {counted(site.plans, 'plan')}, {counted(site.crops, 'figure')} outlined on their pages.")
    if site.lacking:
        say(
            f"No picture could be made of {counted(len(site.lacking), 'page')}, such as {site.lacking[0]}: the file's "
            f"copy in {home.archive} is missing or damaged. Those figures are shown with their text alone."
        )
    click.echo(site.index)
    if show and not webbrowser.open(site.index.as_uri()):
        say("No browser could be started; open that file in one.")
