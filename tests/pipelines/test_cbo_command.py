import json
from contextlib import nullcontext
from datetime import date

import pytest
from click.testing import CliRunner

from extractors.census import CASE_STUDY
from pipelines.cli import main
from pipelines.commands import cbo
from tests.cases import add_yields
from tests.stores import empty_store
from warehouse.curves import fill_spot_curves

PROVISIONS = CASE_STUDY / "provisions.toml"
MEMBERS = "member_id,status,sex,age,service,pay,balance,benefit\nA,active,F,30,2,40000,5000,\nB,retired,M,70,,,,20000\n"


def run(*words):
    return CliRunner().invoke(main, ["cbo", *map(str, words)])


def rows(*words):
    result = run(*words, "--format", "json")
    assert result.exit_code == 0, result.stderr
    return json.loads(result.stdout)


@pytest.fixture
def census(tmp_path):
    (tmp_path / "census.csv").write_text(MEMBERS)
    return tmp_path / "census.csv"


@pytest.fixture
def curves(monkeypatch):
    store = empty_store()
    add_yields(store, date(2008, 12, 31), {1: 4, 10: 4, 30: 4})
    fill_spot_curves(store)
    monkeypatch.setattr(cbo, "open_warehouse", lambda home: nullcontext(store))


def test_the_example_ranks_the_measures_and_says_what_it_assumed():
    owed = {row["measure"]: row["obligation"] for row in rows("--example")}
    assert owed["cbo"] < owed["vbo"] < owed["abo"] < owed["pbo"]
    assert "taken as 50% male" in run("--example").stderr


def test_members_and_cash_flows_agree_with_the_totals(census):
    totals, members, flows, member_flows = (
        rows(census, PROVISIONS, "--rate", "5%", "--show", view)
        for view in ("totals", "members", "cash-flows", "member-cash-flows")
    )
    total = totals[-1]["obligation"]
    assert [(row["member_id"], row["cbo"]) for row in members] == [("A", 5000), ("B", total - 5000)]
    for paid in (flows, member_flows):
        value = sum(row["cbo"] / 1.05 ** max(row["years_ahead"] - 0.5, 0) for row in paid)
        assert value == pytest.approx(total, abs=10)


@pytest.mark.usefixtures("curves")
def test_a_flat_curve_gives_the_value_at_its_rate(census):
    assert rows(census, PROVISIONS, "--curve-date", "2009-01-02") == rows(census, PROVISIONS, "--rate", "0.0404")


@pytest.mark.usefixtures("curves")
def test_a_missing_curve_or_inflation_is_explained(census, tmp_path):
    assert "no Treasury curve for 2010-01-04" in run(census, PROVISIONS, "--curve-date", "2010-01-04").stderr
    (tmp_path / "plan.toml").write_text(PROVISIONS.read_text().replace("inflation = 0.03", ""))
    for basis in ([], ["--curve-date", "2008-12-31"]):
        result = run(census, tmp_path / "plan.toml", *basis)
        assert result.exit_code == 1
        assert "plan.toml: assumptions.inflation: missing" in result.stderr


def test_a_bad_row_stops_the_valuation_unless_waived(census):
    whole = rows(census, PROVISIONS)
    census.write_text(MEMBERS + "C,active,M,300,2,40000,,\n")
    result = run(census, PROVISIONS)
    assert (result.exit_code, result.stdout) == (1, "")
    assert "census.csv: row 4: age '300' is outside 0 to 115" in result.stderr
    assert rows(census, PROVISIONS, "--skip-bad-rows") == whole


def test_a_listing_too_long_for_a_table_asks_for_csv(census):
    census.write_text("status,age,benefit\n" + "retired,70,20000\n" * 2001)
    assert "add --format csv" in run(census, PROVISIONS, "--show", "member-cash-flows").stderr


def test_a_census_of_pensioners_has_no_normal_cost_rate(census):
    census.write_text("status,age,benefit\nretired,70,20000\n")
    assert {(row["normal_cost"], row["normal_cost_rate"]) for row in rows(census, PROVISIONS)} == {(0, None)}


def test_the_career_is_printed_and_drawn(tmp_path):
    career = rows("--example", "--show", "career", "--entry-age", 40, "--chart", tmp_path / "career.svg")
    assert [career[0]["age"], career[-1]["age"]] == [40, 70]
    assert "Case-study plan: a member hired at 40, valued at 2.82%" in (tmp_path / "career.svg").read_text()


@pytest.mark.parametrize(
    "words",
    [
        [],
        ["a.csv"],
        ["--example", "a.csv"],
        ["--example", "--rate", "5"],
        ["--example", "--chart", "a.doc"],
        ["--example", "--rate", "0.05", "--curve-date", "2020-06-30"],
    ],
)
def test_a_wrong_call_exits_with_2(words):
    assert run(*words).exit_code == 2


def test_a_missing_file_is_named(tmp_path):
    result = run(tmp_path / "none.csv", PROVISIONS)
    assert result.exit_code == 1
    assert "none.csv: No such file" in result.stderr
