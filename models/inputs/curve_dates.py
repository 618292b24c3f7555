"""The trading day on which each plan-year is valued."""

import numpy as np
from numpy.typing import NDArray

from models.panel import Panel

MOST_DAYS_EARLIER = 7


def choose_curve_dates(panel: Panel, trading_days: NDArray[np.datetime64]) -> Panel:
    """The last of the sorted `trading_days` on or before `as_of`, or before the `curve_date` that the user gave."""
    wanted = np.where(panel.has("curve_date"), panel["curve_date"], panel["as_of"])
    days = np.concatenate([[np.datetime64("0001-01-01")], trading_days]).astype("datetime64[D]")
    last = days[np.searchsorted(days, wanted, side="right") - 1]
    found = wanted - last <= np.timedelta64(MOST_DAYS_EARLIER, "D")
    no_curve = "no Treasury curve on " + wanted.astype(str).astype(object) + " or in the 7 days before"
    return panel.with_columns(
        curve_date=np.where(found, last, np.datetime64("NaT")),
        not_valued_because=np.where(panel.has("not_valued_because") | found, panel["not_valued_because"], no_curve),
    )
