import asyncio
import gzip
import socket
from datetime import UTC, date, datetime, timedelta
from email.utils import format_datetime

import pytest

from tests.source_files import csv_bytes, ppd_rows
from tests.source_server import FAULTS, made_up_sources

CAUSES = {"html": "web page", "empty": "empty", "cut": "cut off", "cut_unframed": "cut off", "hang_up": "cut off"}
CAUSES |= dict.fromkeys(("stall", "drip", "drip_headers"), "timed out")


def files(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file() and path.name != ".ledger.json"}


@pytest.fixture
def waits(monkeypatch):
    """The waits between tries, which are noted and not waited."""
    noted, sleep = [], asyncio.sleep

    async def note(seconds):
        noted.append(seconds)
        await sleep(0)

    monkeypatch.setattr(asyncio, "sleep", note)
    return noted


@pytest.mark.parametrize("fault", FAULTS)
def test_a_fault_keeps_what_was_held_and_says_what_failed(download, server, tmp_path, fault):
    download("treasury", "fred", "ppd")
    before, later = files(tmp_path), date(2024, 4, 2)
    server.sources = made_up_sources(later)
    server.fail(fault)
    seconds = 0.3 if CAUSES.get(fault) == "timed out" else 40
    rows = [row for row in download("treasury", "fred", "ppd", today=later, seconds=seconds) if row.status != "current"]
    assert files(tmp_path) == before
    assert [row.status for row in rows] == ["failed"] * 6
    assert all(CAUSES.get(fault, fault) in row.message and "18 days ago" in row.message for row in rows)


@pytest.mark.parametrize("fault", ["html", "empty", "cut", "cut_unframed", "206", "304"])
def test_a_bad_reply_leaves_no_file_in_an_empty_folder(download, server, tmp_path, fault):
    server.fail(fault)
    assert "new" not in {row.status for row in download("treasury", "fred", "ppd")}
    assert files(tmp_path) == {}


@pytest.mark.parametrize("fault", ["429", "503", "cut", "hang_up"])
def test_a_passing_fault_is_retried_with_growing_waits(download, server, waits, fault):
    server.fail(fault, times=3)
    assert [row.status for row in download("ppd", backoff_seconds=1)] == ["new"]
    assert waits == [1, 2, 4]


@pytest.mark.parametrize(("fault", "tries"), [("500", 3), ("404", 1), ("401", 1), ("html", 1)])
def test_only_what_may_pass_is_retried_and_only_so_often(download, server, fault, tries):
    server.fail(fault)
    download("ppd", retries=2)
    assert len(server.requests) == tries


@pytest.mark.parametrize("as_date", [False, True])
def test_retry_after_is_obeyed(download, server, waits, as_date):
    header = format_datetime(datetime.now(UTC) + timedelta(seconds=50), usegmt=True) if as_date else "50"
    server.fail("429", times=1, headers={"Retry-After": header})
    assert [row.status for row in download("ppd")] == ["new"]
    assert waits == [pytest.approx(50, abs=25)]


def test_a_host_that_asks_for_a_long_wait_is_left_alone(download, server):
    server.fail("429", headers={"Retry-After": "3600"})
    assert "a wait of 3,600 seconds" in download("treasury")[-1].message
    assert len(server.requests) == 1


@pytest.mark.parametrize(("fault", "most"), [("500", 8), ("stall", 2), ("404", 6)])
def test_a_host_that_is_down_is_not_asked_for_every_year(download, server, fault, most):
    server.fail(fault)
    assert {row.status for row in download("treasury", seconds=0.3 if fault == "stall" else 40)} == {"failed"}
    assert len(server.requests) <= most


def test_a_closed_port_is_given_up_at_once(download):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        first, *rest = download("treasury", treasury_url=f"http://127.0.0.1:{closed.getsockname()[1]}")
    assert first.message.startswith("could not connect")
    assert all(row.message.startswith("not asked") for row in rest)


def test_one_failing_source_or_year_does_not_stop_the_others(download, server):
    server.fail("500", "fredgraph")
    server.fail("500", "/2010/all?type=daily_treasury_yield")
    failed = [row.source for row in download("treasury", "fred", "ppd") if row.status != "new"]
    assert failed == ["treasury"] + ["fred"] * 4


def test_addresses_that_keep_failing_do_not_starve_the_rest(download, server):
    server.fail("500", "/2024/")
    download("treasury")
    assert sum(row.status == "new" for row in download("treasury")) == 55


@pytest.mark.parametrize("fault", [None, "endless"])
def test_a_reply_past_the_size_limit_is_dropped(download, server, tmp_path, fault):
    if fault:
        server.fail(fault)
    assert "larger than the limit" in download("ppd", max_megabytes=0.001)[0].message
    assert files(tmp_path) == {}


def test_the_size_limit_applies_to_what_a_reply_unpacks_to(download, server):
    server.body = lambda _: gzip.compress(b"0" * 5_000_000)
    server.fail("cut", headers={"Content-Encoding": "gzip"})
    assert "larger than the limit" in download("ppd", max_megabytes=1)[0].message


def test_a_redirect_is_followed(download, server):
    server.files["/moved.csv"] = csv_bytes(ppd_rows())
    server.fail("redirect", "/api/", headers={"Location": "/moved.csv"})
    assert [row.status for row in download("ppd")] == ["new"]


@pytest.mark.parametrize(
    ("location", "cause"),
    [
        ("file://127.0.0.1{folder}/a.csv", "only http and https"),
        ("/api/", "redirects"),
        ("http://127.0.0.1:port", "Invalid"),
    ],
)
def test_a_redirect_out_of_http_or_in_a_circle_is_refused(download, server, tmp_path, location, cause):
    server.fail("redirect", headers={"Location": location.format(folder=tmp_path)})
    assert cause in download("ppd")[0].message


@pytest.mark.parametrize("base", ["", "ftp://127.0.0.1", "127.0.0.1", "http://", "http://127.0.0.1:port", "http://["])
def test_a_bad_base_address_is_reported(download, base):
    [row] = download("ppd", ppd_url=base)
    assert (row.status, row.message[:11]) == ("failed", "the address")


def test_a_folder_that_cannot_be_written_is_reported(download, tmp_path):
    (tmp_path / "ppd").write_text("in the way")
    assert "could not be saved" in download("ppd")[0].message


def test_certificate_settings_that_cannot_be_used_are_reported(download, monkeypatch, tmp_path):
    monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "absent.pem"))
    assert "certificate settings" in download("ppd")[0].message
