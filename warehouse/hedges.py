"""Filling `key_rate_exposures` and `hedge_portfolios`."""

from dataclasses import dataclass

import numpy as np

from models.calibrated import Fit, MarketValue, market_value
from models.fields import ASSET_CLASSES
from models.flows import TIMES
from models.hedge.liability import KEY_MATURITIES, key_rate_durations
from models.hedge.plans import Hedges, ReturnHistory, hedge_plans
from models.hedge.study import ALTERNATIVES, CLASSES, MIN_YEARS
from models.panel import Floats, Panel
from models.valuation import Case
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


def fill_key_rate_exposures(store: Store, case: Case) -> None:
    """`case` holds all of `plan_years`."""
    latest = _latest(case)
    plan, key = np.indices(latest.key_rates.shape).reshape(2, -1)
    columns = {
        **{name: latest.panel[name][plan] for name in ("plan_id", "fiscal_year")},
        "maturity_years": KEY_MATURITIES[key],
        "key_rate_duration": latest.key_rates.ravel(),
        "dollars_per_basis_point": latest.key_rates.ravel() * latest.value.mvl[plan] / 10_000,
    }
    store.replace("key_rate_exposures", columns)


def fill_hedge_portfolios(store: Store, case: Case) -> None:
    """`case` holds all of `plan_years`."""
    latest = _latest(case, **to_columns(store.arrow(sql("latest_allocations"))))
    held = [latest.panel[f"share_{name}"] for name in ASSET_CLASSES]
    shares = np.column_stack([*held, np.zeros(len(latest.panel))])
    store.clear("hedge_portfolios")
    for hedges in hedge_plans(latest.fit, latest.value, latest.panel["year_end_month"], shares, _histories(store)):
        store.append("hedge_portfolios", _rows(latest, hedges))


def _latest(case: Case, **more_columns: np.ndarray) -> _Latest:
    plan_id, valued = case.panel["plan_id"], np.flatnonzero((case.fit.abo > 0) & ~np.isnan(case.market.par_30))
    rows = valued[plan_id[valued] != np.append(plan_id[valued], "")[1:]]
    fit, market = case.fit.take(rows), case.market.take(rows)
    value = market_value(fit, market)
    key_rates = key_rate_durations(value.payments, market.nominal_discount(TIMES))
    return _Latest(case.panel.with_columns(**more_columns).take(rows), fit, value, key_rates)


def _histories(store: Store) -> list[ReturnHistory]:
    found: dict[tuple[int, int], Floats] = {}
    for month, year, name, pooled in store.execute(sql("pooled_returns"), fewest_years=MIN_YEARS).fetchall():
        found.setdefault((month, year), np.full(len(ASSET_CLASSES), np.nan))[ASSET_CLASSES.index(name)] = pooled
    if not found:
        return []
    (months, years), returns = np.array(list(found)).T, np.array(list(found.values()))
    month_after = ((np.concatenate([years - 1, years]) - 1970) * 12 + np.tile(months, 2)).astype("datetime64[M]")
    market = load_market(store, month_after.astype("datetime64[D]") - 1)
    by_month = {month: np.flatnonzero(months == month) for month in months.tolist()}
    return [
        ReturnHistory(month, years[rows], returns[rows], market.take(rows), market.take(rows + len(years)))
        for month, rows in by_month.items()
    ]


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
