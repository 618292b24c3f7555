"""What a user sees of a refresh, from files to tables."""

import csv
import os
import shutil

import pytest

from tests.folders import Folder, report_pdf
from tests.source_files import csv_bytes, ppd_row, ppd_rows, typed_row


def test_the_demo_values_the_example_and_stays_out_of_a_users_own_plans(refreshed):
    result = refreshed.run("demo")
    assert "North Ratio" in result.stdout
    assert "Delaware State Employees" in result.stdout
    assert refreshed.column("SELECT plan_name FROM plans") == ["Example Teachers"]
    demo = Folder(refreshed.home.root / "demo")
    assert demo.column("SELECT count(DISTINCT plan_id) FROM north_ratios WHERE is_pooled") == [14]
    assert demo.column("SELECT DISTINCT page IS NULL FROM facts WHERE source = 'report'") == [False]


def test_an_empty_folder_gives_an_empty_warehouse_and_says_what_to_do(folder):
    assert "Put reports" in folder.refresh()
    assert folder.rows("FROM north_ratios") == []
    assert "Nothing needs review" in folder.run("review").stderr


def test_bad_files_are_listed_with_the_reason_and_the_rest_are_valued(refreshed):
    refreshed.put("deep/down/report", report_pdf())
    refreshed.put("cut.pdf", report_pdf()[:900])
    refreshed.put("empty.csv", b"")
    refreshed.put("photo.png", b"\x89PNG\r\n\x1a\n" + bytes(range(256)))
    refreshed.put("rates.csv", [typed_row(plan_name="Ambiguous", discount_rate=7.5)])
    refreshed.put(".hidden.csv", [typed_row(plan_name="Hidden")])
    refreshed.put("late.csv", [typed_row(plan_name="Late", as_of="2023-06-30")])
    (refreshed.home.inbox / "dangling").symlink_to("nowhere")
    (refreshed.home.inbox / "loop").symlink_to(".")
    os.mkfifo(refreshed.home.inbox / "pipe")
    said = refreshed.refresh()

    unread = refreshed.rows("FROM documents WHERE status <> 'read' ORDER BY document")
    assert [row["document"] for row in unread] == ["cut.pdf", "dangling", "empty.csv", "photo.png", "pipe", "rates.csv"]
    assert all(row["document"] in said and row["message"] in said for row in unread)
    assert refreshed.column("SELECT count(DISTINCT plan_id) FROM north_ratios") == [2]
    reasons = refreshed.column("SELECT not_valued_because FROM plan_years WHERE fiscal_year = 2023")
    assert reasons == ["no Treasury curve on 2023-06-30 or in the 7 days before"]


def test_nothing_is_read_twice_even_when_the_working_database_is_lost(refreshed):
    readings, tables = refreshed.readings(), refreshed.tables()
    assert "Read 0 new files" in refreshed.refresh()
    (refreshed.home.state / "working.duckdb").write_bytes(b"damaged")
    assert "No North Ratio has changed" in refreshed.refresh()
    assert (refreshed.readings(), refreshed.tables()) == (readings, tables)


def test_a_replaced_or_removed_file_leaves_the_tables_but_not_the_archive(refreshed):
    (first,) = refreshed.column("SELECT sha256 FROM documents WHERE kind = 'typed'")
    plans = refreshed.put("plans.csv", [typed_row(mva=450_000_000)])
    assert "1 changed" in refreshed.refresh()
    (change,) = refreshed.rows("FROM changes")
    assert change["north_ratio"] == pytest.approx(change["old_north_ratio"] / 2)
    plans.unlink()
    assert "1 removed" in refreshed.refresh()
    assert refreshed.rows("FROM facts") == []
    assert refreshed.home.archived(first).is_file()


def test_a_newer_reader_keeps_the_older_reading_and_lists_what_it_changed(refreshed, monkeypatch):
    from msgspec.structs import replace

    from pipelines.intake import reading

    def newer(data, read=reading.read_source):
        found = read(data)
        return replace(found, facts=[replace(f, value=8e8) if f.field == "mva" else f for f in found.facts])

    before = refreshed.readings()
    monkeypatch.setattr(reading, "read_source", newer)
    monkeypatch.setattr(reading, "source_reader_version", lambda: "newer")
    assert "1 figure read otherwise" in refreshed.refresh()
    assert refreshed.rows("SELECT old_value, new_value FROM revised_facts") == [
        {"old_value": "900000000", "new_value": "800000000"}
    ]
    assert before.items() < refreshed.readings().items()


def test_a_report_refused_under_one_limit_is_read_once_that_is_raised(refreshed):
    refreshed.put("report.pdf", report_pdf())
    refreshed.environment["NORTHRATIO_MAX_PAGES"] = "1"
    assert "report.pdf was rejected" in refreshed.refresh()
    del refreshed.environment["NORTHRATIO_MAX_PAGES"]
    assert "Read 1 new file " in refreshed.refresh()
    assert refreshed.column("SELECT DISTINCT status FROM documents") == ["read"]


def test_the_same_inputs_give_the_same_tables_in_any_order_and_with_any_workers(tmp_path):
    files = {"a.pdf": report_pdf(1), "b.pdf": report_pdf(2), "ppd.csv": csv_bytes(ppd_rows()), "c.csv": [typed_row()]}
    at_once, stepwise = Folder(tmp_path / "one").put_curves(), Folder(tmp_path / "two").put_curves()
    for name, content in files.items():
        at_once.put(name, content)
    at_once.refresh("--workers", "2")
    for names in (["c.csv", "b.pdf"], ["ppd.csv", "a.pdf"]):
        for name in names:
            stepwise.put(name, files[name])
        stepwise.refresh("--workers", "1")
    assert at_once.tables() == stepwise.tables()


def test_a_correction_made_in_the_review_file_survives_later_refreshes(folder):
    folder.put_curves().put("ppd.csv", [ppd_row(InvestmentReturnAssumption_GASB=None)])
    folder.refresh()
    first = folder.run("review", "--format", "csv").stdout.splitlines()[1]
    assert all(part in first for part in ("missing", "discount_rate", "ppd.csv", "no discount rate"))

    blank = folder.home.exports / "corrections.csv"
    rows = list(csv.DictReader(blank.read_text(encoding="utf-8-sig").splitlines()))
    rows[0] |= {"discount_rate": "7.25%", "mva": "700,000,000"}
    blank.write_bytes(csv_bytes(rows))
    folder.run("review")
    assert blank.read_bytes() == csv_bytes(rows), "a file that is being filled in is not overwritten"
    shutil.move(blank, folder.home.inbox)
    folder.refresh()
    folder.put("ppd.csv", [ppd_row(MktAssets_net=760_000), ppd_row(fy=2019)])
    folder.refresh()

    chosen = folder.rows("SELECT discount_rate, mva FROM north_ratios WHERE fiscal_year = 2020")
    assert chosen == [{"discount_rate": 0.0725, "mva": 700_000_000}]
    origins = folder.rows("SELECT DISTINCT document, other_document FROM disagreements")
    assert origins == [{"document": "corrections.csv", "other_document": "ppd.csv"}]


def test_names_stay_text_in_sql_csv_and_the_review_file(folder):
    names = ["'); DROP TABLE plans; --", "=1+1", "<script>", "../../up"]
    folder.put("it's here.csv", [typed_row(plan_name=name, discount_rate=None) for name in names])
    folder.refresh()
    assert sorted(folder.column("SELECT plan_name FROM plans")) == sorted(names)
    assert "\n'=1+1\n" in folder.run("sql", "SELECT plan_name FROM plans", "--format", "csv").stdout
    folder.run("review")
    assert "\n'=1+1," in (folder.home.exports / "corrections.csv").read_text()


def test_a_failed_blocking_check_stops_publication_and_says_why(refreshed, monkeypatch):
    from pipelines.assets import plans

    def doubled(store, build=plans.build_plan_years):
        build(store)
        store.execute("INSERT INTO plan_years FROM plan_years")

    published = refreshed.home.warehouse.read_bytes()
    with monkeypatch.context() as patch:
        patch.setattr(plans, "build_plan_years", doubled)
        said = refreshed.refresh(exit_code=1)
    assert all(part in said for part in ("Nothing was published", "one_row_for_each_plan_year", "oh-example-teachers"))
    assert refreshed.home.warehouse.read_bytes() == published
    refreshed.refresh()


def test_the_method_setting_chooses_what_stands_behind_north_ratios(refreshed):
    (refreshed.home.root / "northratio.toml").write_text('method = "gold_latter"')
    refreshed.refresh()
    assert refreshed.column("SELECT method FROM north_ratios") == ["gold_latter"]
