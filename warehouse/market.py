"""The market rates of given days, from `spot_curves` and `market_series`."""

import numpy as np
from numpy.typing import NDArray

from models.curves import municipal_proxy, par_yield
from models.market import MATURITIES, Market
from models.panel import Floats, Mask
from warehouse.store import Store, sql

Days = NDArray[np.datetime64]

CURVE_DAYS_BACK = 7
SERIES_DAYS_BACK = 62
"""A monthly series is dated on its month's first day, and the newest month may not be out yet."""

CORPORATE_SERIES = ["DAAA", "WAAA", "AAA"]
MUNICIPAL_SERIES = ["WSLB20", "MSLB20"]


def load_market(store: Store, dates: Days) -> Market:
    """A row for each date, from the last curves on or before it, at most a week earlier. NaN where there are none."""
    dates = np.asarray(dates, dtype="datetime64[D]")
    days, day_of_row = np.unique(dates, return_inverse=True)
    nominal, nominal_gap = _curves(store, days, "nominal")
    real, real_gap = _curves(store, days, "real")
    par_10, par_20, par_30 = (par_yield(nominal, maturity) for maturity in (10, 20, 30))
    # Treasury's own estimate of the 30-year yield covers the years in which it sold no such bond.
    estimated_30 = _series(store, days, ["DGS30"], CURVE_DAYS_BACK)
    municipal = _series(store, days, MUNICIPAL_SERIES, SERIES_DAYS_BACK)
    by_day = Market(
        curve_date=days,
        nominal_spot=nominal,
        real_spot=real,
        par_10=par_10,
        par_20=par_20,
        par_30=np.where(nominal_gap & ~np.isnan(estimated_30), estimated_30, par_30),
        corporate_yield=_series(store, days, CORPORATE_SERIES, SERIES_DAYS_BACK),
        municipal_yield=np.where(np.isnan(municipal), municipal_proxy(par_20), municipal),
        nominal_gap=nominal_gap,
        real_gap=real_gap,
        municipal_proxy=np.isnan(municipal) & ~np.isnan(par_20),
    )
    return by_day.take(day_of_row)


def _curves(store: Store, days: Days, kind: str) -> tuple[Floats, Mask]:
    query = sql("spot_rates_on")
    found = store.execute(query, days=days.tolist(), kind=kind, days_back=CURVE_DAYS_BACK).fetchnumpy()
    spot, gap = np.full((len(days), len(MATURITIES)), np.nan), np.zeros(len(days), dtype=bool)
    spot[np.unique(found["position"])] = np.reshape(found["spot_rate"], (-1, len(MATURITIES)))
    gap[found["position"]] = found["has_gap"]
    return spot, gap


def _series(store: Store, days: Days, series: list[str], days_back: int) -> Floats:
    found = store.execute(sql("series_on"), days=days.tolist(), series=series, days_back=days_back).fetchnumpy()
    values = np.full(len(days), np.nan)
    values[found["position"]] = found["value"]
    return values
