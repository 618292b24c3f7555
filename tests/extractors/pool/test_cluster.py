"""A real scheduler and real workers, on loopback."""

import socket
import sys
from dataclasses import replace

import psutil
import pytest

from extractors.pool import PoolError, read_reports
from extractors.pool.process import Job, ReaderProcess
from tests.extractors.pool.conftest import eventually, is_gone
from tests.extractors.pool.fake_reader import READER

pytest.importorskip("distributed")

from extractors.pool import cluster
from tests.dask_cluster import OPTIONS, Cluster


@pytest.fixture(scope="module")
def running(tmp_path_factory):
    with Cluster(tmp_path_factory.mktemp("cluster")) as started:
        yield started


@pytest.fixture
def two_workers(running):
    running.grow_to(2)
    return running


def test_workers_get_bytes_and_keep_their_own_ocr_cache(two_workers, orders, tmp_path):
    paths = orders(*"abcdef")
    readings = dict(two_workers.read(paths, replace(OPTIONS, ocr_cache=tmp_path)))
    assert [readings[path].message for path in paths] == list("abcdef")
    assert {reading.warnings[1] for reading in readings.values()} == {"bytes"}
    assert all(reading.warnings[2].startswith(str(two_workers.folder)) for reading in readings.values())


def test_work_in_flight_is_bounded(two_workers, orders):
    paths = iter(orders(*"abcdefghij"))
    readings = two_workers.read(paths)
    next(readings)
    readings.close()
    assert len(list(paths)) == 6


def test_a_file_past_the_size_limit_is_not_sent(two_workers, orders):
    ((_, reading),) = two_workers.read(orders("large"), replace(OPTIONS, max_bytes=2))
    assert reading.warnings[1] != "bytes"


def test_bad_files_cost_neither_other_files_nor_workers(two_workers, orders):
    paths = orders("a", "hang", "crash", "b", "c")
    readings = dict(two_workers.read(paths, time_limit=3))
    assert [readings[path].status for path in paths] == ["read", "rejected", "rejected", "read", "read"]
    assert all(worker.poll() is None for worker in two_workers.workers.values())


def test_another_version_of_the_reader_is_refused(two_workers):
    with cluster.connection(two_workers.address) as client, pytest.raises(PoolError, match="this machine older"):
        cluster.check_versions(client, "older")


def test_a_worker_that_joins_late_with_another_version_reads_nothing():
    with pytest.raises(PoolError, match="this machine older"):
        ReaderProcess().read(b"a", Job(READER, OPTIONS, 60, 2**30, version="older"))


def test_a_worker_killed_midway_loses_nothing(two_workers, orders, tmp_path):
    marker = tmp_path / "pid"
    paths = orders("a", "b", f"stall once\n{marker}", *"cdefgh")

    def killing_midway():
        yield from paths[:3]
        eventually(marker.exists)
        reader = psutil.Process(int(marker.read_text()))
        two_workers.workers.pop(reader.ppid()).kill()
        eventually(lambda: is_gone(reader.pid))
        yield from paths[3:]

    readings = list(two_workers.read(killing_midway()))
    assert sorted(path for path, _ in readings) == paths
    assert {reading.status for _, reading in readings} == {"read"}


def test_a_cluster_without_workers_and_then_without_a_scheduler_is_reported(tmp_path, orders, monkeypatch):
    monkeypatch.setattr(cluster, "WORKERLESS_SECONDS", 0)
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 3)
    first, second = orders("hang", "b")
    with Cluster(tmp_path) as failing:
        with pytest.raises(PoolError, match="no workers"):
            list(failing.read([first]))
        failing.grow_to(1)

        def losing_the_scheduler():
            yield first
            failing.scheduler.kill()
            yield second

        with pytest.raises(PoolError, match="Dask"):
            list(failing.read(losing_the_scheduler()))


def test_a_scheduler_that_does_not_answer_is_reported(orders, monkeypatch):
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.5)
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{silent.getsockname()[1]}"
        with pytest.raises(PoolError, match=f"{address} does not answer"):
            list(read_reports(orders("a"), OPTIONS, workers=1, scheduler=address))


def test_without_the_extra_the_message_says_how_to_get_it(monkeypatch):
    monkeypatch.delitem(sys.modules, "extractors.pool.cluster")
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(PoolError, match=r"pip install '\.\[dask\]'"):
        read_reports([], OPTIONS, workers=1, scheduler="unused")
