"""The studies on the real Public Plans Database, Treasury and FRED files."""

import shutil
import subprocess
import sys

import pytest

from warehouse.store import Store


@pytest.fixture(scope="module")
def store(shared, tmp_path_factory):
    home = tmp_path_factory.mktemp("national")
    (home / "inbox").mkdir()
    for source in ("ppd", "treasury", "fred"):
        for path in (shared / "data" / source).iterdir():
            shutil.copyfile(path, home / "inbox" / path.name)
    subprocess.run([sys.executable, "-m", "pipelines", "refresh", "--offline", "--home", home], check=True)
    with Store(home / "warehouse.duckdb", read_only=True) as opened:
        yield opened


def test_the_back_test_covers_150_plans_and_the_hedge_100(store):
    assert store.value("SELECT count(DISTINCT plan_id) FROM funding_backtests") >= 150
    assert store.value("SELECT count(*) FROM hedge_portfolios WHERE portfolio = 'actual'") >= 100


def test_the_long_only_hedge_of_june_plans_is_all_fixed_income(store):
    """Pennacchi and Rastad, in Figure 6 of Norcross."""
    query = (
        "SELECT median(share_fixed_income) FROM hedge_portfolios WHERE (portfolio, year_end_month) = ('long_only', 6)"
    )
    assert store.value(query) == pytest.approx(1)


def test_delawares_alternatives_rose_from_9_percent_to_a_quarter(store):
    """Norcross, Figure 5."""
    query = """SELECT list(alternatives_share ORDER BY fiscal_year) FROM asset_allocations JOIN plans USING (plan_id)
        WHERE plan_name = 'Delaware State Employees' AND fiscal_year IN (2002, 2012)"""
    assert store.value(query) == pytest.approx([0.09, 0.25], abs=0.01)


def test_the_riskless_rate_added_about_eight_points_to_normal_cost_in_2009(store):
    """Munnell et al.: the employer's goes from about 7% of payroll to about 15%."""
    query = """SELECT sum(riskless_normal_cost - normal_cost) / sum(payroll) FROM riskless_budgets
        WHERE fiscal_year = 2009 AND normal_cost > 0"""
    assert store.value(query) == pytest.approx(0.08, abs=0.02)
