"""The Dagster UI and daemon, really running."""

from datetime import datetime

import dagster as dg
import httpx
import psutil
import yaml

from pipelines.definitions import defs
from pipelines.instance import open_instance
from pipelines.resources import SOURCES_TAG
from tests.browser import chromium, open_tab
from tests.conftest import ROOT
from tests.folders import hold, report_pdf, serving, wait_until
from tests.source_files import typed_row
from warehouse.catalog import built_tables


def statuses(folder):
    with open_instance(folder.home) as instance:
        return [run.status.value for run in instance.get_runs()]


def test_the_workspace_file_loads_an_asset_with_a_description_for_every_table():
    (location,) = yaml.safe_load((ROOT / "workspace.yaml").read_text())["load_from"]
    assert location["python_module"]["module_name"] == "pipelines.definitions"
    dg.Definitions.validate_loadable(defs)
    specs = {spec.key.path[0]: spec for spec in defs.resolve_all_asset_specs()}
    assert set(specs) == {*built_tables(), "warehouse", "report"}
    assert all(spec.description and spec.group_name != "default" for spec in specs.values())
    assert dg.AssetKey("report") not in defs.resolve_job_def("refresh").asset_layer.executable_asset_keys


def test_the_schedules_between_them_ask_every_source_and_keep_the_report_current():
    asked = []
    for schedule in defs.schedules:
        context = dg.build_schedule_context(scheduled_execution_time=datetime(2026, 1, 5))
        asked += schedule.evaluate_tick(context).run_requests[0].tags[SOURCES_TAG].split()
        assert dg.AssetKey("report") in defs.resolve_job_def(schedule.job_name).asset_layer.executable_asset_keys
    assert sorted(asked) == ["fred", "ppd", "reports", "treasury"]


def test_the_daemon_takes_a_dropped_report_to_north_ratios_even_past_a_writer(refreshed):
    refreshed.environment["NORTHRATIO_PUBLISH_WAIT_SECONDS"] = "0"
    refreshed.refresh()
    with serving(refreshed) as (address, ui):
        assert httpx.get(f"{address}/server_info", trust_env=False).status_code == 200
        with hold(refreshed.home.warehouse):
            refreshed.put("dropped.pdf", report_pdf())
            wait_until(refreshed.home.unpublished.exists)
        wait_until((refreshed.home.report / "index.html").exists)
        started = psutil.Process(ui.pid).children(recursive=True)
    assert refreshed.column("SELECT count(DISTINCT plan_id) FROM north_ratios") == [2]
    assert ui.returncode == 0
    assert [p for p in started if p.is_running() and p.status() != psutil.STATUS_ZOMBIE] == []


def test_the_ui_shows_the_command_lines_runs_and_can_materialize_the_graph(refreshed):
    refreshed.put("plans.csv", [typed_row(), typed_row(plan_name="Lakeside Police")])
    refreshed.refresh()
    refreshed.home.warehouse.unlink()
    with chromium() as browser, serving(refreshed) as (address, _), open_tab(browser, allowed=(address,)) as tab:
        page = tab.page
        page.set_default_timeout(180_000)
        page.goto(f"{address}/runs")
        page.get_by_text("Success").first.wait_for()
        page.goto(f"{address}/assets/north_ratios")
        page.get_by_text("Market value of assets over market value of liabilities").first.wait_for()
        page.goto(f"{address}/locations/northratio/jobs/refresh")
        page.get_by_role("button", name="Materialize all").click()
        # The page's requests are let through only while this thread waits on the page.
        wait_until(lambda: page.wait_for_timeout(1000) or statuses(refreshed) == ["SUCCESS"] * 3, pause=0)
    assert refreshed.column("SELECT count(*) FROM north_ratios") == [2]
