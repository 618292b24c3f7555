"""Plan-years as columns: what every model takes."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from models.fields import PLAN_FIELDS

Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]

TEXT_COLUMNS = frozenset({"plan_id", "basis", "not_valued_because", "cost_method", "cola_type"})
DATE_COLUMNS = frozenset({"as_of", "curve_date", "liability_date", *(f"{name}_date" for name in PLAN_FIELDS)})


def as_column(name: str, values: Iterable[Any]) -> NDArray[Any]:
    """Python values as the array that a panel holds under `name`, with None as its missing value."""
    if name in TEXT_COLUMNS:
        return np.array([value or "" for value in values], dtype=object)
    return np.array(list(values), dtype="datetime64[D]" if name in DATE_COLUMNS else np.float64)


@dataclass(frozen=True)
class Panel:
    """Columns named as in the `plan_years` table. Missing is NaN, NaT or ""; a column not held is all missing."""

    columns: Mapping[str, NDArray[Any]]
    assumed_rows: Mapping[str, Mask] = field(default_factory=dict)
    borrowed_rows: Mapping[str, Mask] = field(default_factory=dict)

    @classmethod
    def from_rows(cls, rows: Iterable[Mapping[str, Any]]) -> Self:
        rows = list(rows)
        names = dict.fromkeys(["as_of", *(name for row in rows for name in row)])
        return cls({name: as_column(name, (row.get(name) for row in rows)) for name in names})

    def __len__(self) -> int:
        return len(next(iter(self.columns.values())))

    def __getitem__(self, name: str) -> NDArray[Any]:
        return self.columns[name] if name in self.columns else np.repeat(as_column(name, [None]), len(self))

    def has(self, name: str) -> Mask:
        """Rows with a value, whatever its origin."""
        column = self[name]
        return column != "" if name in TEXT_COLUMNS else ~np.isnan(column)

    def assumed(self, name: str) -> Mask:
        """Rows whose value is a default."""
        return self.assumed_rows.get(name, np.zeros(len(self), dtype=bool))

    def borrowed(self, name: str) -> Mask:
        """Rows whose value comes from another year of the same plan."""
        return self.borrowed_rows.get(name, np.zeros(len(self), dtype=bool))

    def known(self, name: str) -> Mask:
        """Rows whose value the plan disclosed, for this year or another."""
        return self.has(name) & ~self.assumed(name)

    def with_columns(self, **columns: NDArray[Any]) -> Self:
        return replace(self, columns={**self.columns, **columns})

    def assume(self, name: str, default: Any) -> Self:
        """Fill the gaps in a column with a default, one value or one for each row, and mark them as assumed."""
        filled, gaps = self._fill(name, default)
        return replace(filled, assumed_rows={**self.assumed_rows, name: self.assumed(name) | gaps})

    def borrow(self, name: str, values: NDArray[Any]) -> Self:
        """Fill the gaps in a column with values from other years, and mark them as borrowed."""
        filled, gaps = self._fill(name, values)
        return replace(filled, borrowed_rows={**self.borrowed_rows, name: self.borrowed(name) | gaps})

    def take(self, rows: NDArray[Any] | slice) -> Self:
        parts = (self.columns, self.assumed_rows, self.borrowed_rows)
        return type(self)(*({name: column[rows] for name, column in part.items()} for part in parts))

    def _fill(self, name: str, values: Any) -> tuple[Self, Mask]:
        present = self.has(name)
        filled = self.with_columns(**{name: np.where(present, self[name], values)})
        return filled, filled.has(name) & ~present
