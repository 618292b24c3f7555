"""The one resource of a run that Dagster starts: the workspace of the folder in NORTHRATIO_HOME."""

from collections.abc import Iterator

import dagster as dg

from pipelines.home import Home
from pipelines.workspace import Workspace, open_workspace

SOURCES_TAG = "northratio/sources"
"""A run with this tag downloads only the sources that it lists."""


@dg.resource(description="Your folder, its settings and its working database. Runs take turns to hold it.")
def workspace_resource(context: dg.InitResourceContext) -> Iterator[Workspace]:
    home = Home.locate()
    with open_workspace(home, home.settings()) as workspace:
        if context.run and SOURCES_TAG in context.run.tags:
            workspace.sources = tuple(context.run.tags[SOURCES_TAG].split())
        yield workspace
