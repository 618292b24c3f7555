"""Filling the tables that value plans on a market."""

from collections.abc import Mapping
from dataclasses import fields
from typing import Any

import numpy as np
import pyarrow as pa

from models.accruals import year_on_year
from models.calibrated import Fit
from models.discounting import convexity, duration, ratio, single_equivalent_rate
from models.flows import TIMES
from models.methods import method_names, value_by
from models.panel import Mask, Panel
from models.valuation import Case
from warehouse.flows import keys
from warehouse.market import load_market
from warehouse.panel import listed
from warehouse.store import Store, sql


def load_case(store: Store, panel: Panel, fit: Fit) -> Case:
    """Each plan-year on its own curve date."""
    return Case(panel, fit, load_market(store, panel["curve_date"]))


def fill_valuations(store: Store, case: Case) -> None:
    panel, tables = case.panel, []
    for method in method_names():
        valuation = value_by(method, case)
        parts = {part.name: getattr(valuation, part.name) for part in fields(valuation)}
        columns = {name: values for name, values in parts.items() if isinstance(values, np.ndarray)} | {
            "method": np.full(len(panel), method, dtype=object),
            "funded_ratio": ratio(valuation.assets, valuation.liability),
            "flags": listed(valuation.flags, len(panel)),
        }
        valued = np.isfinite(valuation.liability) & np.isfinite(valuation.assets)
        if valuation.uses_market:
            columns["curve_date"] = case.market.curve_date
            valued &= ~panel.has("not_valued_because")
        tables.append(_table(panel, valued, columns))
    store.replace("valuations", pa.concat_tables(tables, promote_options="default"))


def fill_north_ratios(store: Store, case: Case, method: str) -> None:
    flows, discount = case.fit.flows, case.market.nominal_discount(TIMES)
    measures = {
        "single_equivalent_rate": single_equivalent_rate(
            flows.retired + flows.active, value_by(method, case).liability
        ),
        "duration": duration(case.market_value.payments, discount),
        "convexity": convexity(case.market_value.payments, discount),
    }
    _fill(store, "north_ratios", _table(case.panel, ~case.panel.has("not_valued_because"), measures), method=method)


def fill_latest_north_ratios(store: Store, panel: Panel, fit: Fit, method: str) -> None:
    """Each plan's last valued year, on the newest curve."""
    valued = np.flatnonzero(~panel.has("not_valued_because"))[::-1]
    rows = valued[np.unique(panel["plan_id"][valued], return_index=True)[1]]
    newest = np.full(len(rows), store.value(sql("newest_curve_date")), dtype="datetime64[D]")
    case = Case(panel.take(rows), fit.take(rows), load_market(store, newest))
    valuation = value_by(method, case)
    columns = {"curve_date": newest, "mvl": valuation.liability, "flags": listed(valuation.flags, len(rows))}
    _fill(store, "latest_north_ratios", _table(case.panel, np.isfinite(valuation.liability), columns))


def fill_pooled_north_ratios(store: Store, *, by_state: bool) -> None:
    pooled = store.arrow(sql("pooled_north_ratios"), by_state=by_state)
    if by_state:
        store.replace("state_north_ratios", pooled)
    else:
        store.replace("national_north_ratios", pooled.drop_columns("state"))


def fill_benefit_accruals(store: Store, case: Case) -> None:
    panel, priced, accruals = case.panel, case.market_value, year_on_year(case)
    valued = ~panel.has("not_valued_because")
    columns = {
        "mvl": priced.mvl,
        "previous_mvl": accruals.previous_mvl,
        "liability_return": accruals.liability_return,
        "market_value_of_accruals": accruals.market_value_of_accruals,
        "market_normal_cost": priced.normal_cost,
        "market_normal_cost_rate": ratio(priced.normal_cost, panel["payroll"]),
        "contribution_shortfall": priced.normal_cost - panel["contributions"],
        "flags": listed(accruals.flags, len(panel)),
    } | {name: panel[name] for name in ("benefit_payments", "normal_cost", "contributions")}
    store.replace("benefit_accruals", _table(panel, valued & np.isfinite(priced.mvl), columns))


def _table(panel: Panel, wanted: Mask, columns: Mapping[str, Any]) -> pa.Table:
    rows = np.flatnonzero(wanted)
    arrays = {name: v if isinstance(v, pa.Array) else pa.array(v, from_pandas=True) for name, v in columns.items()}
    return pa.table(keys(panel, rows) | {name: values.take(rows) for name, values in arrays.items()})


def _fill(store: Store, table: str, computed: pa.Table, **parameters: Any) -> None:
    """Run the table's query, in which `computed` holds what the models worked out."""
    store.connection.register("computed", computed)
    try:
        store.fill(table, **parameters)
    finally:
        store.connection.unregister("computed")
