"""Filling `spot_curves` from `par_yields`."""

from dataclasses import dataclass, replace

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from models import curves
from models.market import MATURITIES
from models.panel import Floats
from warehouse.store import Store, sql


@dataclass(frozen=True)
class _Curves:
    """A row for each usable day, in order."""

    days: NDArray[np.datetime64]
    spot: Floats
    first_quoted: Floats
    last_quoted: Floats


def fill_spot_curves(store: Store) -> None:
    nominal, real = _bootstrap(store, "nominal"), _bootstrap(store, "real")
    same_day = np.full_like(real.spot, np.nan)
    same_day[np.isin(real.days, nominal.days)] = nominal.spot[np.isin(nominal.days, real.days)]
    real = replace(real, spot=curves.extend_real_curve(real.spot, same_day, real.last_quoted))
    store.replace("spot_curves", pa.concat_tables([_rows("nominal", nominal), _rows("real", real)]))


def _bootstrap(store: Store, kind: str) -> _Curves:
    quotes = store.execute(sql("par_yield_quotes"), kind=kind).fetchnumpy()
    days, row = np.unique(np.asarray(quotes["curve_date"], dtype="datetime64[D]"), return_inverse=True)
    maturities, column = np.unique(quotes["maturity_years"], return_inverse=True)
    par_yields = np.full((len(days), len(maturities)), np.nan)
    par_yields[row, column] = quotes["par_yield"]
    spot = curves.spot_rates(maturities, par_yields)
    usable = ~np.isnan(spot[:, 0])
    return _Curves(days[usable], spot[usable], *curves.quoted_range(maturities, par_yields[usable]))


def _rows(kind: str, found: _Curves) -> pa.Table:
    columns = {
        "curve_date": np.repeat(found.days, len(MATURITIES)),
        "kind": pa.repeat(kind, found.spot.size),
        "maturity_years": np.tile(MATURITIES, len(found.days)),
        "spot_rate": found.spot.ravel(),
        "discount_factor": curves.prices(found.spot).ravel(),
        "is_extrapolated": ((found.first_quoted > MATURITIES) | (found.last_quoted < MATURITIES)).ravel(),
    }
    return pa.table(columns)
