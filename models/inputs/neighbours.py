"""Finding another year of the same plan."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from models.panel import Floats, Mask, Panel

_PLAN_SPACING = 100_000


@dataclass(frozen=True)
class Donors:
    """For each row, the row that it may take a figure from. `rows` means nothing where `found` is false."""

    rows: NDArray[np.intp]
    found: Mask

    def values(self, column: NDArray[Any]) -> NDArray[Any]:
        missing: Any = {"O": "", "M": np.datetime64("NaT")}.get(column.dtype.kind, np.nan)
        return np.where(self.found, column[self.rows], missing)

    def where(self, allowed: Mask) -> "Donors":
        return Donors(self.rows, self.found & allowed)


def fiscal_years(panel: Panel) -> Floats:
    calendar_year = panel["as_of"].astype("datetime64[Y]").astype(float) + 1970
    return np.where(panel.has("fiscal_year"), panel["fiscal_year"], calendar_year)


def nearest(panel: Panel, gives: Mask, within: float = 100) -> Donors:
    """The same plan's nearest year among the rows that `gives` marks; the earlier year wins a tie."""
    if not gives.any():
        return Donors(np.zeros(len(panel), dtype=np.intp), np.zeros(len(panel), dtype=bool))
    plan = np.unique(panel["plan_id"].astype(str), return_inverse=True)[1]
    # A row with no plan_id is a plan of its own.
    plan = np.where(panel.has("plan_id"), plan, -1 - np.arange(len(panel)))
    position = plan * _PLAN_SPACING + fiscal_years(panel)
    givers = np.flatnonzero(gives)[np.argsort(position[gives], kind="stable")]
    after = np.searchsorted(position[givers], position).clip(max=len(givers) - 1)
    earlier, later = givers[(after - 1).clip(min=0)], givers[after]
    rows = np.where(abs(position[earlier] - position) <= abs(position[later] - position), earlier, later)
    return Donors(rows, abs(position[rows] - position) <= within)


def borrow_from(panel: Panel, donors: Donors, name: str, values: NDArray[Any] | None = None) -> Panel:
    """Fill a column's gaps from the donors, and note their years in `<name>_year`."""
    panel = panel.borrow(name, donors.values(panel[name]) if values is None else values)
    return note_years(panel, donors.where(panel.borrowed(name)), name)


def note_years(panel: Panel, donors: Donors, name: str) -> Panel:
    column = f"{name}_year"
    return panel.with_columns(
        **{column: np.where(panel.has(column), panel[column], donors.values(fiscal_years(panel)))}
    )


def date_of(panel: Panel, name: str) -> NDArray[np.datetime64]:
    return np.where(panel.has(f"{name}_date"), panel[f"{name}_date"], panel["as_of"])
