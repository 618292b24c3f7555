"""Running the asset graph from the command line."""

import logging
import os
import sqlite3

import dagster as dg
import duckdb
from sqlalchemy.exc import DatabaseError

from pipelines.definitions import defs
from pipelines.errors import UserError
from pipelines.home import Home
from pipelines.instance import PROCESS_TAG, close_killed_runs, open_instance
from pipelines.settings import Settings
from pipelines.summary import tell_outcome
from pipelines.workspace import Workspace, discard_working, open_workspace
from warehouse.readiness import failed_blocking_checks

_QUIET = {"loggers": {"console": {"config": {"log_level": "CRITICAL"}}}}
_STORAGE_FAULTS = (duckdb.IOException, duckdb.TransactionException, duckdb.FatalException, sqlite3.Error, DatabaseError)


def run_refresh(home: Home, settings: Settings, *, attention: bool = True) -> None:
    """Run the job `refresh`, and say what changed and what needs attention."""
    try:
        with open_workspace(home, settings) as workspace:
            execute(workspace, "refresh")
            tell_outcome(workspace, attention)
    except _STORAGE_FAULTS as error:
        # The fault may have damaged the working database, which the next run can rebuild.
        discard_working(home)
        cause = str(getattr(error, "orig", error)).splitlines()[0]
        raise UserError(
            f"{home.root} could not be written ({cause}). If the disk is full, make room and refresh again. "
            "The last warehouse stands, and no finished report will be read twice."
        ) from error


def execute(workspace: Workspace, job: str) -> None:
    """Run a job in this process; it is recorded where the UI looks."""
    logging.getLogger("dagster").setLevel(logging.CRITICAL)
    with open_instance(workspace.home) as instance:
        close_killed_runs(instance)
        try:
            defs.resolve_job_def(job).execute_in_process(
                _QUIET,
                instance=instance,
                resources={"workspace": workspace},
                tags={PROCESS_TAG: str(os.getpid())},
            )
        except dg.DagsterExecutionInterruptedError as error:
            raise KeyboardInterrupt from error
        except dg.DagsterError as error:
            if failed := failed_blocking_checks(workspace.store):
                raise UserError("Nothing was published, and the last warehouse stands. " + " ".join(failed)) from error
            raise
