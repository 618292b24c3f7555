from collections import Counter
from datetime import date

import pytest

from extractors.sources import read_source
from tests.extractors.downloads.conftest import TODAY
from tests.source_files import csv_bytes, ppd_rows, trading_days, treasury_csv
from tests.source_server import made_up_sources


def statuses(rows):
    return Counter(row.status for row in rows)


def test_an_empty_folder_is_filled_with_readable_files(download, server, tmp_path):
    progress = []
    rows = download("treasury", "fred", "ppd", on_progress=lambda *step: progress.append(step))
    assert statuses(rows) == {"new": 35 + 22 + 4 + 1}
    assert {tmp_path / row.document for row in rows} == set(tmp_path.glob("*/[!.]*"))
    assert all(read_source((tmp_path / row.document).read_bytes()).kind == row.source for row in rows)
    assert (rows[0].document, rows[0].newest_date, rows[0].message) == ("treasury/nominal-2024.csv", TODAY, None)
    assert progress[-1][:2] == (62, 62)
    assert all(headers["User-Agent"].startswith("northratio") for _, headers in server.requests)


def test_only_what_can_have_changed_is_asked_for_again_and_conditionally(download, server):
    download("treasury", "fred", "ppd")
    assert statuses(download("treasury", "fred", "ppd")) == {"current": 56, "unchanged": 6}
    assert [{"If-None-Match", "If-Modified-Since"} <= headers.keys() for _, headers in server.requests] == [True] * 6


def test_a_year_is_asked_for_until_it_is_complete(download, server):
    download("treasury")
    later = date(2025, 2, 3)
    server.sources = made_up_sources(later)
    assert statuses(download("treasury", today=later))["new"] == 4
    download("treasury", today=later)
    assert server.asked() == server.asked("/2025/")


def test_a_year_that_lacks_its_start_is_used_and_asked_for_again(download, server):
    server.sources.treasury["nominal", 2010] = treasury_csv(trading_days(2010)[20:])
    assert statuses(download("treasury")) == {"new": 57}
    download("treasury")
    assert len(server.asked("/2010/")) == 1


def test_a_new_year_with_no_trading_day_yet_is_no_failure(download, server):
    server.sources = made_up_sources(date(2025, 1, 1))
    assert statuses(download("treasury", today=date(2025, 1, 1))) == {"new": 57, "not_published": 2}


def test_the_same_bytes_do_not_touch_the_file(download, server, tmp_path):
    server.etags = False
    download("ppd")
    before = (tmp_path / "ppd/ppd.csv").stat()
    assert statuses(download("ppd")) == {"unchanged": 1}
    assert (tmp_path / "ppd/ppd.csv").stat().st_mtime_ns == before.st_mtime_ns


def test_a_revised_database_replaces_the_copy(download, server):
    download("ppd")
    server.sources.ppd = csv_bytes(ppd_rows(years=range(2016, 2023)))
    assert [(row.status, row.newest_date) for row in download("ppd")] == [("new", date(2022, 6, 30))]


@pytest.mark.parametrize("damage", [lambda path: path.unlink(), lambda path: path.write_text("oops")])
def test_a_copy_that_was_removed_or_damaged_is_fetched_again(download, tmp_path, damage):
    download("fred")
    damage(tmp_path / "fred/MSLB20.csv")
    assert statuses(download("fred")) == {"unchanged": 3, "new": 1}


def test_copies_stay_protected_when_the_ledger_is_lost(download, server, tmp_path):
    download("ppd")
    (tmp_path / "ppd/.ledger.json").write_text("{")
    server.sources.ppd = csv_bytes(ppd_rows(plans=[1]))
    assert [(row.status, row.document) for row in download("ppd")] == [("failed", "ppd/ppd.csv")]


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        (treasury_csv(trading_days(2024, date(2024, 2, 1))), "frozen"),
        (treasury_csv(trading_days(2023)), "no nominal yields for 2024"),
        (treasury_csv(trading_days(2024, TODAY), real=True), "no nominal yields for 2024"),
        (treasury_csv(trading_days(2024, TODAY)[5:]), "cut off"),
        (treasury_csv([date(2024, 1, 2), TODAY]), "cut off"),
        (csv_bytes(ppd_rows()), "holds ppd data"),
    ],
    ids=["older", "other year", "other curve", "no start", "no middle", "other source"],
)
def test_sound_data_that_is_not_what_was_asked_never_replaces_the_copy(download, server, tmp_path, body, cause):
    download("treasury")
    good, server.sources.treasury["nominal", 2024] = server.sources.treasury["nominal", 2024], body
    row = download("treasury")[0]
    assert (row.status, (tmp_path / row.document).read_bytes()) == ("failed", good)
    assert cause in row.message


def test_a_feed_that_has_stopped_is_reported_with_its_last_date(download):
    download("fred")
    assert "may be frozen: its data ends on 2024-03-15" in download("fred", today=date(2024, 5, 1))[0].message


def test_a_discontinued_series_may_be_gone(download, server):
    del server.sources.fred["MSLB20"]
    assert statuses(download("fred")) == {"new": 3, "not_published": 1}


def test_offline_asks_nothing_and_says_how_old_each_copy_is(download, server):
    download("ppd")
    [row] = download("treasury", "ppd", offline=True, today=date(2024, 3, 25))
    assert (row.status, server.requests) == ("offline", [])
    assert row.message == "the copy in use was fetched on 2024-03-15, 10 days ago, and runs to 2020-06-30"


@pytest.mark.parametrize(("fred", "ppd"), [("/", "/"), ("/graph", "/api"), ("/graph/fredgraph.csv", "/api/")])
def test_a_base_address_may_include_the_start_of_the_path(download, server, fred, ppd):
    assert statuses(download("fred", "ppd", fred_url=server.url + fred, ppd_url=server.url + ppd)) == {"new": 5}


def test_an_unknown_source_is_a_programming_error(download):
    with pytest.raises(ValueError, match="unknown sources: fed"):
        download("fed")
