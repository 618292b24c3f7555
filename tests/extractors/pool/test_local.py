import os
import signal
import subprocess
import sys

import psutil
import pytest

import extractors.pool
from extractors.pool import PoolError, process, read_reports
from extractors.pool.version import MODULES, ROOT, source_digest
from extractors.reports import ReportOptions
from tests.extractors.pool.conftest import eventually, is_gone
from tests.extractors.pool.fake_reader import READER

OPTIONS = ReportOptions(ocr="off")
PARENT = f"""
import pathlib, sys
import extractors.pool, extractors.reports
extractors.pool._READER = {READER!r}
try:
    list(extractors.pool.read_reports([pathlib.Path(sys.argv[1])], extractors.reports.ReportOptions(), workers=1))
except KeyboardInterrupt:
    sys.exit(130)
"""


def read_in_order(paths, **keywords):
    readings = dict(read_reports(paths, OPTIONS, **{"workers": 1} | keywords))
    return [readings[path] for path in paths]


def pids(readings):
    return {int(reading.warnings[0]) for reading in readings}


def test_every_file_is_read_and_no_process_is_left(orders):
    readings = read_in_order(orders("a", "print", "c", "d", "e"), workers=2)
    assert [reading.message for reading in readings] == ["a", "print", "c", "d", "e"]
    assert len(pids(readings)) == 2
    assert all(map(is_gone, pids(readings)))


@pytest.mark.parametrize(
    ("order", "cause", "retry"),
    [("hang", "limit of 3 seconds", True), ("crash", "crashed the process", True), ("raise", "KeyError", False)],
)
def test_a_bad_file_costs_only_itself(orders, order, cause, retry):
    before, bad, after = read_in_order(orders("a", order, "b"), time_limit=3)
    assert (before.status, bad.status, after.status) == ("read", "rejected", "read")
    assert cause in bad.message
    assert bad.retry is retry


def test_a_file_that_swells_its_process_is_stopped(orders, monkeypatch):
    monkeypatch.setattr(extractors.pool, "_MEMORY_LIMIT", 200 * 2**20)
    bad, good = read_in_order(orders("swell", "a"))
    assert "more memory than the limit of 200 MB" in bad.message
    assert good.status == "read"


def test_a_process_killed_from_outside_loses_nothing(orders, tmp_path):
    marker = tmp_path / "pid"
    first, second = orders(f"stall once\n{marker}", "b")

    def paths():
        yield first
        eventually(marker.exists)
        psutil.Process(int(marker.read_text())).kill()
        yield second

    assert [reading.status for _, reading in read_reports(paths(), OPTIONS, workers=1)] == ["read", "read"]


def test_paths_are_taken_only_a_little_ahead(orders):
    paths = iter(orders(*"abcdefghij"))
    readings = read_reports(paths, OPTIONS, workers=1)
    _, first = next(readings)
    readings.close()
    assert len(list(paths)) == 8
    assert all(map(is_gone, pids([first])))


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="there are no named pipes here")
def test_a_pipe_is_refused_and_not_waited_for(orders, tmp_path):
    os.mkfifo(tmp_path / "pipe")
    pipe, file = read_in_order([tmp_path / "pipe", *orders("a")])
    assert (pipe.status, pipe.retry, file.status) == ("rejected", False, "read")


def test_ocr_is_told_to_stop_before_the_time_limit(orders):
    (reading,) = read_in_order(orders("a"), time_limit=90)
    assert float(reading.warnings[3]) == 60


def test_old_processes_are_retired(orders, monkeypatch):
    monkeypatch.setattr(process, "RETIRE_AFTER_REPORTS", 2)
    assert len(pids(read_in_order(orders(*"abcd")))) == 2


def test_a_reader_that_cannot_load_stops_the_batch(orders, monkeypatch):
    monkeypatch.setattr(extractors.pool, "_READER", "no_such_module:read")
    with pytest.raises(PoolError, match="no_such_module"):
        read_in_order(orders("a"))


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux ends a process that is stuck holding the lock")
@pytest.mark.parametrize(("ending", "status"), [(signal.SIGKILL, -9), (signal.SIGINT, 130)])
def test_a_stuck_process_ends_with_its_parent(orders, tmp_path, ending, status):
    marker = tmp_path / "pid"
    (path,) = orders(f"hang\n{marker}")
    # A shell starts background jobs with Ctrl-C ignored, and children inherit that.
    script = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)" + PARENT
    with subprocess.Popen([sys.executable, "-c", script, path], cwd=ROOT, stderr=subprocess.PIPE) as parent:
        eventually(marker.exists)
        parent.send_signal(ending)
        assert (parent.communicate(timeout=30)[1], parent.returncode) == (b"", status)
    eventually(lambda: is_gone(int(marker.read_text())))


def test_the_real_reader_loads_without_dagster_or_ocr():
    heavy = "{'dagster', 'distributed', 'onnxruntime', 'pandas', 'scipy'}"
    script = f"import sys, extractors.pool.child, extractors.reports; print(sorted({heavy} & set(sys.modules)))"
    assert subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, text=True).strip() == "[]"


def test_the_version_follows_the_source_but_not_its_line_ends(tmp_path):
    for name in (*MODULES, "extractors/reports/phrases.toml"):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_bytes(b"a\n")
    phrases, before = tmp_path / "extractors/reports/phrases.toml", source_digest(tmp_path)
    phrases.write_bytes(b"a\r\n")
    assert source_digest(tmp_path) == before
    phrases.write_bytes(b"b\n")
    assert source_digest(tmp_path) != before
