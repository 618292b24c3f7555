"""The curves and methods against Treasury's own spot rates, FRED and the Public Plans Database."""

import numpy as np
import pytest

from benchmarks.curves import monthly_errors, real_gap_errors, real_store
from benchmarks.known_answers import public_plans
from models.calibrated import fit
from models.curves import municipal_proxy
from models.methods import value_by
from models.valuation import Case
from tests.cases import flat_market


@pytest.fixture(scope="module")
def store(shared):
    return real_store(shared / "data")


def test_every_quoted_day_has_a_curve(store):
    days = "SELECT count(DISTINCT (curve_date, kind)) FROM {}"
    assert store.value(days.format("spot_curves")) == store.value(days.format("par_yields")) > 15_000


def test_the_curves_price_a_pension_as_treasurys_own_spot_curves_do(store, shared):
    months, errors = monthly_errors(store, shared / "data")
    errors = abs(errors[months >= np.datetime64("2008-01")])
    assert len(errors) > 150
    assert round(np.median(errors), 3) <= 0.006
    assert round(errors.max(), 3) <= 0.020


def test_a_real_curve_cut_at_ten_years_is_extended_without_bias(store):
    errors = real_gap_errors(store, 10)
    assert abs(errors.mean()) < 0.005
    assert np.median(abs(errors)) < 0.01


def test_the_municipal_proxy_is_the_least_squares_line_of_the_index(store):
    months = store.execute(
        """SELECT avg(par_yield) AS treasury, any_value(value) AS municipal
        FROM par_yields JOIN market_series ON observed_on = date_trunc('month', curve_date)
        WHERE kind = 'nominal' AND maturity_years = 20 AND series = 'MSLB20' GROUP BY observed_on"""
    ).fetchnumpy()
    line = np.polyval(np.polyfit(months["treasury"], months["municipal"], 1), months["treasury"])
    assert municipal_proxy(months["treasury"]) == pytest.approx(line, abs=5e-5)
    assert np.std(months["municipal"] - line) == pytest.approx(0.003, abs=2e-4)


def test_at_5_percent_the_nations_2009_liabilities_grow_as_munnell_found(shared):
    panel = public_plans(shared / "data").panel()
    panel = panel.take((panel["fiscal_year"] == 2009) & panel.has("liability"))
    valuation = value_by("riskless_pbo", Case(panel, fit(panel), flat_market(0.04, rows=len(panel))))
    assert len(panel) > 180
    assert 1.41 < valuation.liability.sum() / panel["liability"].sum() < 1.48
    costed = panel.has("normal_cost")
    assert valuation.normal_cost[costed].sum() / panel["normal_cost"][costed].sum() == pytest.approx(2, abs=0.25)
