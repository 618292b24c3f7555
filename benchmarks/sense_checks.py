"""Comparisons with figures that are not quite the same thing as ours, and so are no test of accuracy."""

from pathlib import Path

import numpy as np

from benchmarks import known_answers
from benchmarks.known_answers import Cases, read_csv
from extractors.sources import read_source
from extractors.states import STATES
from models.calibrated import fit
from models.methods.gasb67_blended import liability_at
from models.panel import Floats

CHICAGO = {"Municipal": "meabf", "Police": "pabf", "Fire": "fabf", "Laborers": "labf"}
CHICAGO_YEAR = 2024
CHICAGO_YEARS_AHEAD = (1, 5, 10, 15)


def chicago_payments(data: Path) -> dict[str, Floats]:
    """Payments to today's members over those that each fund's actuary projects, new members included."""
    cases = known_answers.public_plans(data, "samples/ppd-api-chicago-*.json")
    flows = fit(cases.panel()).flows
    ratios = {}
    for row, payments in zip(cases.rows, flows.retired + flows.active_projected, strict=True):
        if row["fiscal_year"] == CHICAGO_YEAR:
            fund = row["name"].split()[-1]
            records = read_csv(data / "benchmarks" / f"chicago_{CHICAGO[fund]}_actuary_projection.csv")
            theirs = {int(record["fy"]) - CHICAGO_YEAR: 1000 * float(record["benefitPayments"]) for record in records}
            ratios[fund] = np.array([payments[ahead - 1] / theirs[ahead] for ahead in CHICAGO_YEARS_AHEAD])
    return ratios


def funded_at_corporate_yield(cases: Cases, data: Path, year: int) -> dict[str, tuple[float, float]]:
    """For the nation and each state: assets over liabilities at the year's mean Aaa yield, ours and the Fed's."""
    yields = read_source((data / "fred" / "AAA.csv").read_bytes()).observations
    corporate = np.mean([each.value for each in yields if each.observed_on.year == year])
    panel = cases.panel()
    rows = (panel["fiscal_year"] == year) & (panel["not_valued_because"] == "")
    fitted = fit(panel).take(rows)
    liability, assets = liability_at(fitted.flows.shifted_liability, corporate - fitted.rate), panel["mva"][rows]
    regions = np.array([STATES.get(row["state"], "") for row in cases.where(rows).rows])
    funded = {}
    for record in read_csv(data / "benchmarks" / "efa-state-pensions.csv"):
        plans = (regions == record["Region"]) | (record["Region"] == "United States")
        if int(record["Date"]) == year and plans.any():
            theirs = float(record["Assets as a percent of liabilities"]) / 100
            funded[record["Region"]] = float(assets[plans].sum() / liability[plans].sum()), theirs
    return funded


def blended_rate_errors(cases: Cases) -> Floats:
    """Each entry-age funding liability moved to the plan's GASB rate, where that is 2 points lower, against its TPL."""
    panel = cases.panel("tpl", "gasb_discount_rate")
    shift = cases["gasb_discount_rate"] - cases["discount_rate"]
    rows = (shift <= -0.02) & (panel["cost_method"] == "entry_age_normal") & (cases["tpl"] > 1.01 * cases["aal"])
    return liability_at(fit(panel).take(rows).flows.shifted_liability, shift[rows]) / cases["tpl"][rows] - 1
