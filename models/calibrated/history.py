"""What a plan's other years say about this one."""

import numpy as np

from models.inputs.neighbours import fiscal_years
from models.panel import Floats, Mask, Panel

WINDOW = 6
"""Years either side that count as near."""


class History:
    """The years of each plan in a panel of any order."""

    def __init__(self, panel: Panel) -> None:
        plans, years = np.unique(panel["plan_id"].astype(str), return_inverse=True)[1], fiscal_years(panel)
        # A row with no plan_id is a plan of its own.
        plans = np.where(panel.has("plan_id"), plans, -1 - np.arange(len(panel)))
        order = np.lexsort((years, plans))
        places = np.argsort(order)[:, None] + np.arange(-WINDOW, WINDOW + 1)
        inside = (places >= 0) & (places < len(panel))
        self._near = order[np.where(inside, places, 0)]
        self._offsets = np.nan_to_num(years[self._near] - years[:, None])
        self._is_near = inside & (plans[self._near] == plans[:, None]) & (np.abs(self._offsets) <= WINDOW)

    def mean(self, values: Floats) -> Floats:
        """Over the near years that have a value, this one included."""
        near, present = self._near_values(values)
        return _mean(near, present)

    def trend(self, values: Floats) -> Floats:
        """The yearly change over the near years, by least squares. NaN with fewer than four."""
        near, present = self._near_values(values)
        offsets = self._offsets - _mean(self._offsets, present)[:, None]
        spread = _mean(offsets**2, present)
        return _mean(offsets * near, present) / np.where((present.sum(axis=1) >= 4) & (spread > 0), spread, np.nan)

    def _near_values(self, values: Floats) -> tuple[Floats, Mask]:
        near = values[self._near]
        return near, self._is_near & np.isfinite(near)


def _mean(values: Floats, present: Mask) -> Floats:
    count = present.sum(axis=1)
    return np.where(present, values, 0.0).sum(axis=1) / np.where(count > 0, count, np.nan)
