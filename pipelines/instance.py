"""A folder's own Dagster instance, in which runs from the command line and from the UI are recorded alike."""

import os
import shutil
from pathlib import Path

import dagster as dg
import psutil
from filelock import FileLock

from pipelines.home import Home
from warehouse.files import write_whole

PROCESS_TAG = "northratio/process"

_SETTINGS = b"""\
telemetry:
  enabled: false
# Capturing output would take the terminal away from the progress bar.
compute_logs:
  module: dagster._core.storage.noop_compute_log_manager
  class: NoOpComputeLogManager
# Runs take turns by the folder's own lock, which a killed run cannot leave behind as it can a place in a queue.
run_coordinator:
  module: dagster.core.run_coordinator
  class: DefaultRunCoordinator
retention:
  sensor:
    purge_after_days:
      skipped: 1
"""


def open_instance(home: Home) -> dg.DagsterInstance:
    os.environ["DAGSTER_DISABLE_TELEMETRY"] = "1"
    folder = home.dagster
    with FileLock(home.state / "dagster.lock"):
        # An instance whose making was cut short holds no runs, but would never open.
        if not (folder / "ready").exists():
            _make(folder)
    return dg.DagsterInstance.from_config(str(folder))


def _make(folder: Path) -> None:
    shutil.rmtree(folder, ignore_errors=True)
    write_whole(folder / "dagster.yaml", _SETTINGS)
    with dg.DagsterInstance.from_config(str(folder)) as instance:
        for storage in (instance.run_storage, instance.event_log_storage, instance.schedule_storage):
            if storage:
                storage.alembic_version()
    (folder / "ready").touch()


def close_killed_runs(instance: dg.DagsterInstance) -> None:
    """A killed command cannot record its own end, and would show as running for ever."""
    for run in instance.get_runs(
        dg.RunsFilter(statuses=[dg.DagsterRunStatus.STARTED, dg.DagsterRunStatus.NOT_STARTED])
    ):
        if PROCESS_TAG in run.tags and not psutil.pid_exists(int(run.tags[PROCESS_TAG])):
            instance.report_run_failed(run, "The process of this run ended before the run did.")
