import csv
import io
import json
from contextlib import nullcontext

import pytest
from click.testing import CliRunner

from pipelines.cli import main
from pipelines.commands import backtest
from tests.study_stores import YEARS, plan_history, studied


@pytest.fixture(scope="module")
def store():
    return studied(plan_history("dover-police", normal_cost={2009: None}), plan_history("lewes-fire", YEARS[:4]))


@pytest.fixture
def run(store, monkeypatch):
    monkeypatch.setattr(backtest, "open_warehouse", lambda home: nullcontext(store))
    return lambda *words: CliRunner().invoke(main, ["backtest", *words])


def test_the_table_shows_every_variant_the_years_the_budget_and_what_was_estimated(run):
    result = run("dover", "police")
    assert result.exit_code == 0
    for text in ("cola_when_granted", "13.0% (0.0)", "market_contribution", "riskless_amortization_40"):
        assert text in result.stdout
    assert "2009: No normal cost is reported" in result.stderr


def test_csv_gives_the_yearly_paths_in_full(run):
    rows = list(csv.DictReader(io.StringIO(run("dover", "--format", "csv").stdout)))
    assert len(rows) == 15 * 2 * 7
    assert float(rows[0]["funded_ratio"]) == 0.78


def test_one_part_and_one_variant_can_be_chosen(run):
    rows = json.loads(run("dover", "--show", "summary", "--variant", "amortize_5", "--format", "json").stdout)
    assert [(row["variant"], row["policy"]) for row in rows] == [
        ("amortize_5", "conventional"),
        ("amortize_5", "market"),
    ]


def test_a_short_history_is_refused_with_what_is_held_but_has_a_budget(run):
    result = run("lewes")
    assert result.exit_code == 1
    assert "needs 10 yearly valuations in a row" in result.stderr
    assert "a liability for 4" in result.stderr
    assert len(run("lewes", "--show", "budget").stdout.splitlines()) == 2 + 4


def test_an_unknown_plan_gets_suggestions(run):
    result = run("atlantis")
    assert result.exit_code == 1
    assert "dover-police" in result.stderr
