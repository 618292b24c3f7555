"""The whole pipeline on the real reports and source files."""

import pytest

from tests.folders import Folder
from tests.source_server import SourceServer, shared_sources

ATTACHED = {
    "hi-ers-2016-av.pdf": "Hawaii ERS",
    "ms-pers-2014-acfr.pdf": "Mississippi PERS",
    "il-chicagopolice-2011-acfr.pdf": "Chicago Police",
    "ca-lacers-2016-av.pdf": "Los Angeles ERS",
    "tx-trs-2021-av.pdf": "Texas Teachers",
    "tx-trs-2024-av.pdf": "Texas Teachers",
    "tx-trs-2024-gasb67.pdf": "Texas Teachers",
}


@pytest.fixture(scope="module")
def nation(shared, tmp_path_factory):
    """The folder, with its tables and plans as they were before the reports were added."""
    folder = Folder(tmp_path_factory.mktemp("nation")).link(*(shared / "data" / n for n in ("ppd", "treasury", "fred")))
    folder.refresh()
    folder.counts = folder.rows("SELECT count(*) AS years, count(DISTINCT plan_id) AS plans FROM north_ratios")[0]
    folder.ratios = folder.rows("SELECT plan_id, fiscal_year, mvl, mva FROM north_ratios ORDER BY ALL")
    folder.ids = folder.rows("SELECT ppd_id, plan_id FROM plans ORDER BY ALL")
    folder.link(shared / "data" / "reports").refresh()
    return folder


def test_the_ppd_alone_values_the_nation(nation):
    assert nation.counts["years"] >= 3800
    assert nation.counts["plans"] >= 205


def test_every_year_has_a_ratio_or_says_why_not(nation):
    query = "FROM plan_years LEFT JOIN north_ratios USING (plan_id, fiscal_year)"
    assert nation.rows(f"{query} WHERE (north_ratio IS NULL) = (not_valued_because IS NULL)") == []


def test_reports_attach_to_their_ppd_plans_and_change_no_id(nation):
    assert nation.rows("SELECT ppd_id, plan_id FROM plans WHERE ppd_id IS NOT NULL ORDER BY ALL") == nation.ids
    matches = nation.rows("FROM plan_matches JOIN plans USING (plan_id) WHERE ppd_id IS NOT NULL")
    for report, name in ATTACHED.items():
        found = [[m["plan_name"], *m["other_names"]] for m in matches if m["document"] == f"reports/{report}"]
        assert any(name in names for names in found), report


def test_one_report_informs_its_plans_other_years(nation):
    query = "SELECT borrowed FROM north_ratios WHERE plan_name = 'Mississippi PERS' AND fiscal_year = 2002"
    (borrowed,) = nation.column(query)
    assert {"cola_rate", "cola_type"} <= set(borrowed)


def test_every_input_that_was_read_leads_back_to_its_page_or_row(nation):
    unplaced = "FROM plan_year_inputs WHERE origin <> 'assumed' AND coalesce(page, row_number) IS NULL"
    assert nation.rows(f"{unplaced} AND field <> 'cost_method'") == []


def test_downloading_the_same_files_gives_the_same_ratios(nation, shared, tmp_path):
    with SourceServer(shared_sources(shared)) as server:
        folder = Folder(tmp_path, NORTHRATIO_OFFLINE="0", **server.environment())
        folder.refresh()
    assert folder.rows("SELECT plan_id, fiscal_year, mvl, mva FROM north_ratios ORDER BY ALL") == nation.ratios


def test_reports_alone_value_twenty_plans(shared, tmp_path):
    folder = Folder(tmp_path).link(shared / "data" / "reports", shared / "data" / "treasury")
    folder.refresh()
    assert folder.column("SELECT count(DISTINCT plan_id) FROM north_ratios")[0] >= 20
    assert folder.column("SELECT DISTINCT source FROM facts") == ["report"]
