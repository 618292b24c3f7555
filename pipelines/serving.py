"""Running Dagster's web server and daemon for one folder.

They are started here, and not by `dagster dev`, which ignores signals when a script starts it.
"""

import os
import signal
import socket
import subprocess
import sys
import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from types import FrameType

import psutil
from filelock import FileLock, Timeout

from pipelines.console import say
from pipelines.errors import UserError
from pipelines.home import HOME_VARIABLE, Home
from pipelines.instance import close_killed_runs, open_instance
from warehouse.files import write_whole

_WORKSPACE = b"""\
load_from:
  - python_module:
      module_name: pipelines.definitions
      location_name: northratio
"""


def serve(home: Home, port: int) -> None:
    """Return when told to stop, leaving no process behind."""
    with open_instance(home) as instance, suppress(Timeout), FileLock(home.run_lock, timeout=0):
        close_killed_runs(instance)
    workspace, log_path = home.dagster / "workspace.yaml", home.dagster / "ui.log"
    write_whole(workspace, _WORKSPACE)
    environment = os.environ | {HOME_VARIABLE: str(home.root), "DAGSTER_HOME": str(home.dagster)}
    commands = (
        ["dagster_webserver", "--host", "127.0.0.1", "--port", str(port)],
        ["dagster._daemon", "run", "--log-level", "warning"],
    )
    for name in ("SIGINT", "SIGTERM", "SIGHUP"):
        signal.signal(getattr(signal, name, signal.SIGTERM), _interrupt)
    services = []
    try:
        with log_path.open("wb") as log:
            for arguments in commands:
                line = [sys.executable, "-m", *arguments, "--workspace", str(workspace)]
                services.append(subprocess.Popen(line, env=environment, cwd=home.dagster, stdout=log, stderr=log))
        _watch(services, port, log_path)
    except KeyboardInterrupt:
        say("Stopping.")
    finally:
        _stop(services)


def _interrupt(number: int, frame: FrameType | None) -> None:
    raise KeyboardInterrupt


def _watch(services: Sequence[subprocess.Popen[bytes]], port: int, log_path: Path) -> None:
    announced = False
    while all(service.poll() is None for service in services):
        if not announced:
            with socket.socket() as probe:
                announced = probe.connect_ex(("127.0.0.1", port)) == 0
            if announced:
                say(f"The UI is at http://127.0.0.1:{port}. Schedules and the inbox sensor run until you press Ctrl-C.")
        time.sleep(0.3)
    last_lines = "\n".join(log_path.read_text(errors="replace").splitlines()[-5:])
    raise UserError(f"Dagster has stopped. Its log, {log_path}, ends:\n{last_lines}")


def _stop(services: Sequence[subprocess.Popen[bytes]]) -> None:
    """The services start code servers and runs of their own. A run is safe to end at any moment."""
    processes = []
    for service in services:
        with suppress(psutil.Error):
            parent = psutil.Process(service.pid)
            processes += [parent, *parent.children(recursive=True)]
    for process in processes:
        with suppress(psutil.Error):
            process.terminate()
    for process in psutil.wait_procs(processes, timeout=5)[1]:
        with suppress(psutil.Error):
            process.kill()
