import csv
import io
import json
from pathlib import Path

import pytest
from click.testing import CliRunner
from reportlab.pdfgen.canvas import Canvas

from extractors import ocr
from pipelines.cli import main
from pipelines.commands import extract
from tests.extractors.ocr.scans import COVER, funding_progress, lines, pdf, scan

REPORT = pdf(COVER, funding_progress)


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Runs the command in an empty folder that holds report.pdf."""
    (tmp_path / "work").mkdir()
    monkeypatch.chdir(tmp_path / "work")
    monkeypatch.setattr(extract, "user_cache_path", lambda name: tmp_path / "cache")
    Path("report.pdf").write_bytes(REPORT)
    return lambda *arguments, **environment: CliRunner().invoke(
        main, ["extract", *arguments], env=environment, catch_exceptions=False
    )


def rows(result):
    return list(csv.DictReader(io.StringIO(result.stdout)))


def documents(result):
    return list(dict.fromkeys(row["document"] for row in rows(result)))


def locked():
    file = io.BytesIO()
    canvas = Canvas(file, encrypt="secret")
    funding_progress(canvas)
    canvas.save()
    return file.getvalue()


def test_each_figure_comes_with_its_page_and_no_folder_is_made(run):
    result = run("report.pdf", "--format", "csv")
    assert result.stdout.startswith("document,plan_name,field,as_of,value,page,confidence,snippet\n")
    newest = next(row for row in rows(result) if row["field"] == "aal")
    assert (newest["as_of"], newest["value"], newest["page"]) == ("2021-06-30", "1541704000", "2")
    assert "1,541,704" in newest["snippet"]
    assert (result.exit_code, result.stderr, list(Path().iterdir())) == (0, "", [Path("report.pdf")])


def test_json_has_numbers_and_the_table_is_for_the_eye(run):
    assert 1_541_704_000 in [row["value"] for row in json.loads(run("report.pdf", "--format", "json").stdout)]
    assert "1,541,704,000" in run("report.pdf").stdout


def test_a_bad_file_is_named_with_its_cause_and_costs_only_itself(run):
    bad = {"cut short": REPORT[:700], "password": locked(), "empty": b"", "not a PDF": b"<html>Not found</html>"}
    for number, content in enumerate(bad.values()):
        Path(f"{number}.pdf").write_bytes(content)
    result = run("0.pdf", "1.pdf", "report.pdf", "2.pdf", "3.pdf", "4.pdf", "--format", "csv")
    assert (result.exit_code, documents(result)) == (0, ["report.pdf"])
    for number, (cause, message) in enumerate(zip([*bad, "No such file"], result.stderr.splitlines(), strict=True)):
        assert message.startswith(f"{number}.pdf: ")
        assert cause in message


def test_the_exit_status_tells_a_report_without_figures_from_a_failure_and_a_wrong_call(run):
    Path("minutes.pdf").write_bytes(pdf(lines("Minutes of the council")))
    calls = ["minutes.pdf"], ["missing.pdf"], [], ["report.pdf", "--workers", "0"]
    assert [run(*call).exit_code for call in calls] == [0, 1, 2, 2]


def test_a_folder_stands_for_its_pdfs_and_namesakes_keep_their_paths(run):
    for name in ("a/report.pdf", "a/b/OTHER.PDF", "a/notes.txt"):
        Path(name).parent.mkdir(exist_ok=True)
        Path(name).write_bytes(REPORT)
    result = run("a", "report.pdf", "report.pdf", "--format", "csv")
    assert documents(result) == ["OTHER.PDF", str(Path("a/report.pdf")), "report.pdf"]


def test_the_output_is_the_same_for_any_number_of_workers(run):
    Path("long.pdf").write_bytes(pdf(COVER, *[funding_progress] * 60))
    one, two = (run("long.pdf", "report.pdf", "--format", "csv", "--workers", count) for count in "12")
    assert one.stdout == two.stdout
    assert documents(two) == ["long.pdf", "report.pdf"]


def test_limits_come_from_the_environment(run):
    result = run("report.pdf", NORTHRATIO_MAX_PAGES="1")
    assert result.exit_code == 1
    assert "report.pdf: the PDF has 2 pages, over the limit of 1" in result.stderr


def test_a_scheduler_address_that_is_no_address_is_reported(run):
    pytest.importorskip("distributed")
    result = run("report.pdf", "--scheduler", "nonsense://127.0.0.1:1")
    assert result.exit_code == 1
    assert "nonsense://127.0.0.1:1" in result.stderr


@pytest.mark.skipif(not ocr.available(), reason="the ocr extra is not installed")
def test_a_scanned_page_is_read_and_cached_unless_ocr_is_off(run, tmp_path):
    Path("scan.pdf").write_bytes(pdf(COVER, scan(funding_progress)))
    assert "scan.pdf: scanned or garbled page 2 was not read" in run("scan.pdf", "--ocr", "off").stderr
    assert "1,541,704,000" in run("scan.pdf").stdout
    assert list((tmp_path / "cache").rglob("2.msgpack"))
