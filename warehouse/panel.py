"""Between tables of plan-years and the `Panel` that the models take."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from models.panel import DATE_COLUMNS, TEXT_COLUMNS, Mask, Panel
from warehouse.store import Store

_LISTS = ("assumed", "borrowed", "borrowed_from", "flags")


def load_panel(store: Store) -> Panel:
    """All of `plan_years`, by plan and year. The year that lent a borrowed value is in the column `<name>_year`."""
    table = store.arrow("FROM plan_years ORDER BY plan_id, fiscal_year").combine_chunks()
    columns = to_columns(table.drop_columns(list(_LISTS)))
    rows, names = _flatten(table["borrowed"])
    years = _flatten(table["borrowed_from"])[1]
    for name in set(names):
        columns[f"{name}_year"] = np.full(len(table), np.nan)
        columns[f"{name}_year"][rows[names == name]] = years[names == name]
    return Panel(columns, _masks(table["assumed"]), _masks(table["borrowed"]))


def to_columns(table: pa.Table) -> dict[str, NDArray[Any]]:
    def convert(name: str) -> NDArray[Any]:
        if name in TEXT_COLUMNS:
            return table[name].cast(pa.string()).fill_null("").to_numpy().astype(object)
        if name in DATE_COLUMNS:
            return table[name].cast(pa.date32()).to_numpy().astype("datetime64[D]")
        return table[name].cast(pa.float64()).to_numpy()

    return {name: convert(name) for name in table.column_names}


def listed(masks: Mapping[str, Mask], length: int, values: Mapping[str, NDArray[Any]] | None = None) -> pa.Array:
    """For each row, the list of the names whose mask is set there, or of those names' `values`."""
    names = sorted(masks)
    rows, which = np.nonzero(np.array([masks[name] for name in names], dtype=bool).reshape(len(names), length).T)
    offsets = np.searchsorted(rows, np.arange(length + 1)).astype(np.int32)
    if values is None:
        return pa.ListArray.from_arrays(offsets, pa.array(names, pa.string()).take(which))
    items = np.array([values[name] for name in names], dtype=float).reshape(len(names), length)[which, rows]
    return pa.ListArray.from_arrays(offsets, pa.array(items, from_pandas=True))


def _flatten(lists: pa.ChunkedArray) -> tuple[NDArray[Any], NDArray[Any]]:
    return pc.list_parent_indices(lists).to_numpy(), pc.list_flatten(lists).to_numpy()


def _masks(lists: pa.ChunkedArray) -> dict[str, Mask]:
    rows, names = _flatten(lists)
    return {name: np.isin(np.arange(len(lists)), rows[names == name]) for name in sorted(set(names))}
