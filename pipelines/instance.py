"""A folder's own Dagster instance, in which runs from the command line and from the UI are recorded alike."""

import os
import shutil

import dagster as dg
from dagster._core.instance import InstanceRef
from filelock import FileLock

from pipelines.event_log import QuickEventLog
from pipelines.home import Home
from warehouse.files import write_whole

PROCESS_TAG = "northratio/process"

_SETTINGS = b"""\
telemetry:
  enabled: false
nux:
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
        # An instance whose making was cut short holds no runs, but might never open.
        if not ((folder / "ready").exists() and (folder / "dagster.yaml").exists()):
            shutil.rmtree(folder, ignore_errors=True)
            write_whole(folder / "dagster.yaml", _SETTINGS)
        event_log = {
            "module": QuickEventLog.__module__,
            "class": QuickEventLog.__name__,
            "config": {"base_dir": str(folder / "history" / "runs")},
        }
        is_stock = b"storage:" not in (folder / "dagster.yaml").read_bytes()
        overrides = {"event_log_storage": event_log} if is_stock else {}
        instance = dg.DagsterInstance.from_ref(InstanceRef.from_dir(str(folder), overrides=overrides))
        (folder / "ready").touch()
    return instance


def close_killed_runs(instance: dg.DagsterInstance) -> None:
    """A killed command cannot record its own end, and would show as running for ever.

    Call this while holding the folder's turn: a command holds it throughout its run, so none can then be alive.
    """
    for run in instance.get_runs(
        dg.RunsFilter(statuses=[dg.DagsterRunStatus.STARTED, dg.DagsterRunStatus.NOT_STARTED])
    ):
        # A run started again from the UI inherits the tag, and may be waiting for its turn.
        if PROCESS_TAG in run.tags and run.remote_job_origin is None:
            instance.report_run_failed(run, "The process of this run ended before the run did.")
