import re
import shutil

import duckdb
import pytest

from pipelines.definitions import defs
from pipelines.run import execute
from pipelines.workspace import open_workspace
from tests.folders import Folder
from tests.showcase import REPORT, showcase
from warehouse.report import crops, site


@pytest.fixture
def reported(tmp_path_factory, tmp_path):
    shutil.copytree(showcase(tmp_path_factory).home.root, tmp_path / "home")
    return Folder(tmp_path / "home")


def files_of(folder):
    root = folder.home.report
    return {str(path.relative_to(root)): path.read_bytes() for path in root.rglob("*") if path.is_file()}


def test_the_command_prints_the_front_page_and_every_link_leads_to_a_file(reported):
    assert reported.run("report").stdout == f"{reported.home.report / 'index.html'}\n"
    pages = list(reported.home.report.rglob("*.html"))
    assert len(pages) == 3 + reported.column("SELECT count(*) FROM plans")[0]
    for page in pages:
        for link in set(re.findall(r'(?:href|src)="(?!data:)([^"#]+)', page.read_text(encoding="utf-8"))):
            assert (page.parent / link).is_file(), (page, link)


def test_a_second_build_draws_no_crop_again_and_gives_the_same_site_in_any_batches(reported, monkeypatch):
    before = files_of(reported)
    monkeypatch.delattr(crops, "crop_page")
    monkeypatch.setattr(site, "PLANS_AT_ONCE", 4)
    reported.run("report")
    assert any(name.startswith("crops/") for name in before)
    assert files_of(reported) == before


@pytest.mark.parametrize("damage", [lambda path: path.unlink(), lambda path: path.write_bytes(b"%PDF- cut short")])
def test_a_report_lost_from_the_archive_costs_only_its_pictures(reported, damage):
    shutil.rmtree(reported.home.report)
    damage(reported.home.archived(reported.column("SELECT sha256 FROM documents WHERE kind = 'report'")[0]))
    assert f"such as {REPORT}, page 2" in reported.run("report").stderr
    page = next(reported.home.report.glob("plans/*city*")).read_text(encoding="utf-8")
    assert "$203,250,000" in page
    assert "<img" not in page


def test_the_scheduled_job_builds_the_report_and_a_plain_refresh_does_not(reported):
    assert "report" not in defs.resolve_job_def("refresh").graph.node_names()
    shutil.rmtree(reported.home.report)
    with open_workspace(reported.home, reported.home.settings()) as workspace:
        execute(workspace, "refresh_and_report")
    assert (reported.home.report / "index.html").is_file()


def test_a_warehouse_that_lacks_a_table_gets_advice_and_the_old_site_stands(reported):
    before = files_of(reported)
    with duckdb.connect(reported.home.warehouse) as warehouse:
        warehouse.execute("DROP TABLE cash_flows")
    assert "run `northratio refresh`" in reported.run("report", exit_code=1).stderr
    assert files_of(reported) == before


def test_a_folder_with_no_warehouse_says_how_to_make_one_and_is_not_created(folder):
    assert "northratio refresh" in folder.run("report", exit_code=1).stderr
    assert not folder.home.root.exists()
