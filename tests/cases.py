"""Plans and markets for the tests of the valuation methods."""

from dataclasses import replace
from datetime import date

import numpy as np

from models.calibrated import fit
from models.curves import spot_rates
from models.inputs import prepare
from models.market import Market
from models.panel import Panel
from models.valuation import Case
from warehouse import flows, valuations
from warehouse.panel import load_panel

PLAN = {
    "as_of": date(2015, 6, 30),
    "aal": 1000e6,
    "aal_retired": 550e6,
    "aal_active": 450e6,
    "ava": 780e6,
    "mva": 750e6,
    "discount_rate": 0.075,
    "inflation": 0.03,
    "cola_type": "fixed",
    "cola_rate": 0.02,
    "payroll": 200e6,
    "active_count": 4000,
    "active_avg_age": 45,
    "active_avg_service": 11,
    "benefit_payments": 55e6,
    "normal_cost": 26e6,
    "contributions": 50e6,
}

# Treasury's par yields of 2008-03-31, in percent, by maturity in years.
NOMINAL_2008 = {0.5: 1.51, 1: 1.55, 2: 1.62, 3: 1.79, 5: 2.46, 7: 2.88, 10: 3.45, 20: 4.30, 30: 4.30}
REAL_2008 = {5: 0.27, 7: 0.75, 10: 1.11, 20: 1.81}


def panel_of(*changes):
    """A prepared plan-year for each dict of changes to `PLAN`."""
    return prepare(Panel.from_rows(PLAN | change for change in changes or [{}]))


def flat_market(rate, real_rate=np.nan, rows=1):
    return Market.flat(np.full(rows, rate), np.full(rows, real_rate))


def case_of(*changes, rate=0.04, real_rate=0.015, **market):
    """Those plan-years on a flat market. Other keywords replace parts of the market."""
    panel = panel_of(*changes)
    parts = {name: np.full(len(panel), value) for name, value in market.items()}
    return Case(panel, fit(panel), replace(flat_market(rate, real_rate, len(panel)), **parts))


def spot_of(quotes):
    return spot_rates(np.array(list(quotes), dtype=float), np.array([list(quotes.values())]) / 100)


def market_of_2008(rows=1):
    market = replace(flat_market(0.043), nominal_spot=spot_of(NOMINAL_2008), real_spot=spot_of(REAL_2008))
    return market.take(np.zeros(rows, dtype=int))


def add_yields(store, day, quotes, kind="nominal"):
    """Add a day's par yields, given in percent."""
    columns = {"maturity_years": [float(years) for years in quotes], "par_yield": [y / 100 for y in quotes.values()]}
    store.append("par_yields", columns | {"curve_date": [day] * len(quotes), "kind": [kind] * len(quotes)})


def value_store(store, method="calibrated"):
    """Fill every valuation table from `plan_years` and the curves, as the assets do."""
    panel = load_panel(store)
    fitted = fit(panel)
    case = valuations.load_case(store, panel, fitted)
    for fill in (flows.fill_conversion_factors, flows.fill_cash_flows, flows.fill_rate_sensitivity):
        fill(store, panel, fitted)
    valuations.fill_valuations(store, case)
    valuations.fill_north_ratios(store, case, method)
    valuations.fill_latest_north_ratios(store, panel, fitted, method)
    valuations.fill_benefit_accruals(store, case)
    for by_state in (True, False):
        valuations.fill_pooled_north_ratios(store, by_state=by_state)
    return store
