"""Filling `key_rate_exposures` and `hedge_portfolios`."""

from dataclasses import dataclass

import numpy as np

from models.calibrated import Fit, MarketValue, market_value
from models.fields import ASSET_CLASSES
from models.flows import TIMES
from models.hedge.liability import KEY_MATURITIES, key_rate_durations
from models.hedge.plans import Hedges, ReturnHistory, hedge_plans
from models.hedge.study import ALTERNATIVES, CLASSES
from models.panel import Floats, Panel
from warehouse.market import load_market
from warehouse.panel import to_columns
from warehouse.store import Store, sql


@dataclass(frozen=True)
class _Latest:
    """Each plan's latest year that has a liability and a curve."""

    panel: Panel
    fit: Fit
    value: MarketValue
    key_rates: Floats


def fill_key_rate_exposures(store: Store, panel: Panel, fit: Fit) -> None:
    """`panel` and `fit` hold all of `plan_years`."""
    latest = _latest(store, panel, fit)
    plan, key = np.indices(latest.key_rates.shape).reshape(2, -1)
    columns = {
        **{name: latest.panel[name][plan] for name in ("plan_id", "fiscal_year")},
        "maturity_years": KEY_MATURITIES[key],
        "key_rate_duration": latest.key_rates.ravel(),
        "dollars_per_basis_point": latest.key_rates.ravel() * latest.value.mvl[plan] / 10_000,
    }
    store.replace("key_rate_exposures", columns)


def fill_hedge_portfolios(store: Store, panel: Panel, fit: Fit) -> None:
    """`panel` and `fit` hold all of `plan_years`."""
    latest = _latest(store, panel.with_columns(**to_columns(store.arrow(sql("latest_allocations")))), fit)
    held = [latest.panel[f"share_{name}"] for name in ASSET_CLASSES]
    shares = np.column_stack([*held, np.zeros(len(latest.panel))])
    store.clear("hedge_portfolios")
    for hedges in hedge_plans(latest.fit, latest.value, latest.panel["year_end_month"], shares, _histories(store)):
        store.append("hedge_portfolios", _rows(latest, hedges))


def _latest(store: Store, panel: Panel, fit: Fit) -> _Latest:
    valued = np.flatnonzero((fit.abo > 0) & panel.has("curve_date"))
    rows = valued[panel["plan_id"][valued] != np.append(panel["plan_id"][valued], "")[1:]]
    market = load_market(store, panel["curve_date"][rows])
    priced = ~np.isnan(market.par_30)
    panel, fit, market = panel.take(rows[priced]), fit.take(rows[priced]), market.take(priced)
    value = market_value(fit, market)
    return _Latest(panel, fit, value, key_rate_durations(value.payments, market.nominal_discount(TIMES)))


def _histories(store: Store) -> list[ReturnHistory]:
    found: dict[int, dict[int, Floats]] = {}
    for month, year, asset_class, pooled_return in store.execute(sql("pooled_returns")).fetchall():
        returns = found.setdefault(month, {}).setdefault(year, np.full(len(ASSET_CLASSES), np.nan))
        returns[ASSET_CLASSES.index(asset_class)] = pooled_return
    return [_history(store, month, by_year) for month, by_year in found.items()]


def _history(store: Store, month: int, by_year: dict[int, Floats]) -> ReturnHistory:
    years = np.array(list(by_year))
    months_after = ((np.concatenate([years - 1, years]) - 1970) * 12 + month).astype("datetime64[M]")
    market = load_market(store, months_after.astype("datetime64[D]") - 1)
    opening, closing = market.take(slice(len(years))), market.take(slice(len(years), None))
    return ReturnHistory(month, years, np.array(list(by_year.values())), opening, closing)


def _rows(latest: _Latest, hedges: Hedges) -> dict[str, np.ndarray]:
    """A plan that has never told its mix has no `actual` row."""
    mixes = [vars(portfolio) for portfolio in hedges.portfolios.values()]
    which, plan = np.nonzero(~np.isnan([mix["tracking_error"] for mix in mixes]))
    figures = {name: np.array([mix[name] for mix in mixes])[which, plan] for name in mixes[0]}
    weights, rows = figures.pop("weights"), hedges.plans[plan]
    portfolio = np.array(list(hedges.portfolios), dtype=object)[which]
    span = {"years": len(hedges.years), "first_year": hedges.years[0], "last_year": hedges.years[-1]}
    return {
        **{name: latest.panel[name][rows] for name in ("plan_id", "fiscal_year")},
        **{f"share_{name}": column for name, column in zip(CLASSES, weights.T, strict=True)},
        **{name: np.full(len(rows), value) for name, value in (span | {"year_end_month": hedges.month}).items()},
        **figures,
        "portfolio": portfolio,
        "alternatives_share": np.nansum(weights[:, ALTERNATIVES], axis=1),
        "liability_duration": latest.key_rates[rows].sum(axis=1),
        "allocation_year": np.where(portfolio == "actual", latest.panel["allocation_year"][rows], np.nan),
    }
