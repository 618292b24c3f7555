"""A warehouse in memory with fifteen years of curves, plans and asset returns, for the tests of the studies."""

from datetime import date

import numpy as np

from models.calibrated import fit
from tests.cases import PLAN, add_yields, value_store
from tests.stores import add_plan_years, empty_store
from warehouse import backtests, hedges
from warehouse.curves import fill_spot_curves
from warehouse.panel import load_panel
from warehouse.valuations import load_case

YEARS = range(2005, 2020)
_RANDOM = np.random.default_rng(3)
YIELDS = dict(zip(range(2004, 2020), 4 + _RANDOM.normal(0, 0.5, 16), strict=True))
EQUITY = dict(zip(YEARS, _RANDOM.normal(0.08, 0.12, 15), strict=True))
_DOLLARS = ("aal", "aal_retired", "aal_active", "ava", "mva", "payroll", "benefit_payments", "normal_cost")
_INVESTMENT_WORDS = ("investment_", "share_", "return_")


def plan_history(plan_id, years=YEARS, month=6, **changes):
    """A plan that grows 4% a year. A change is a value for every year, or a dict by year; None removes a figure."""
    rows = []
    for year in years:
        row = PLAN | {name: PLAN[name] * 1.04 ** (year - 2005) for name in (*_DOLLARS, "contributions")}
        row |= {"plan_id": plan_id, "fiscal_year": year, "as_of": date(year, month, 30), "investment_return": 0.06}
        row |= {"share_equity": 0.6, "share_fixed_income": 0.25, "share_real_estate": 0.15}
        bonds = YIELDS[year - 1] / 100 - 5 * (YIELDS[year] - YIELDS[year - 1]) / 100
        row |= {"return_equity": EQUITY[year], "return_fixed_income": bonds}
        for name, change in changes.items():
            row[name] = change.get(year, row.get(name)) if isinstance(change, dict) else change
        rows.append(row)
    return rows


def studied(*histories):
    store, rows = empty_store(), [row for history in histories for row in history]
    for year, level in YIELDS.items():
        for month in (6, 9):
            add_yields(store, date(year, month, 30), {1: level, 10: level, 30: level})
        if year >= 2007:
            add_yields(store, date(year, 6, 30), {5: level / 3, 10: level / 3, 30: level / 3}, "real")
    fill_spot_curves(store)
    if rows:
        add_plan_years(store, [{k: v for k, v in row.items() if not k.startswith(_INVESTMENT_WORDS)} for row in rows])
        _add_investment_facts(store, rows)
    panel = load_panel(value_store(store))
    case = load_case(store, panel, fit(panel))
    for fill in (backtests.fill_funding_backtests, hedges.fill_hedge_portfolios, hedges.fill_key_rate_exposures):
        fill(store, case)
    backtests.fill_riskless_budgets(store)
    return store


def _add_investment_facts(store, rows):
    facts = [
        (row["plan_id"], row["fiscal_year"], row["as_of"], field, value, "ppd", "ppd.csv")
        for row in rows
        for field, value in row.items()
        if field.startswith(_INVESTMENT_WORDS) and value is not None
    ]
    names = "plan_id", "fiscal_year", "as_of", "field", "value", "source", "document"
    store.append("chosen_facts", dict(zip(names, zip(*facts, strict=True), strict=True)))
