"""Filling `spot_curves` from `par_yields`."""

import numpy as np
import pyarrow as pa

from models import curves
from models.market import MATURITIES
from warehouse.store import Store, sql


def fill_spot_curves(store: Store) -> None:
    store.clear("spot_curves")
    for kind in ("nominal", "real"):
        quotes = store.execute(sql("par_yield_quotes"), kind=kind).fetchnumpy()
        days, row = np.unique(np.asarray(quotes["curve_date"], dtype="datetime64[D]"), return_inverse=True)
        maturities, column = np.unique(quotes["maturity_years"], return_inverse=True)
        par_yields = np.full((len(days), len(maturities)), np.nan)
        par_yields[row, column] = quotes["par_yield"]
        spot = curves.spot_rates(maturities, par_yields)
        usable = ~np.isnan(spot[:, 0])
        columns = {
            "curve_date": np.repeat(days[usable], len(MATURITIES)),
            "kind": pa.repeat(kind, spot[usable].size),
            "maturity_years": np.tile(MATURITIES, usable.sum()),
            "spot_rate": spot[usable].ravel(),
            "discount_factor": curves.prices(spot[usable]).ravel(),
            "is_extrapolated": curves.extrapolated(maturities, par_yields[usable]).ravel(),
        }
        store.append("spot_curves", pa.table(columns))
