"""Filling the tables that need no market: conversion factors, cash flows and rate sensitivities."""

from typing import Any

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from models.calibrated import Fit
from models.conversion import convert
from models.flows import RATE_SHIFTS, YEARS_AHEAD
from models.panel import Panel
from warehouse.panel import listed
from warehouse.store import Store


def keys(panel: Panel, rows: NDArray[np.intp]) -> dict[str, Any]:
    """The plan and year of these rows, which may repeat."""
    plan_ids = pa.array(panel["plan_id"], pa.string())
    return {"plan_id": plan_ids.take(rows), "fiscal_year": panel["fiscal_year"].astype(np.int32)[rows]}


def fill_conversion_factors(store: Store, panel: Panel, fit: Fit) -> None:
    conversion, rows = convert(panel), np.flatnonzero(~np.isnan(fit.abo))
    columns = {
        "conversion_factor": conversion.factor,
        "basis": conversion.basis,
        "years_to_retirement": conversion.years_to_retirement,
        "active_liability": conversion.active_liability,
        "abo_active": conversion.active_abo,
        "calibrated_factor": fit.conversion_factor,
    }
    store.replace("conversion_factors", keys(panel, rows) | {name: values[rows] for name, values in columns.items()})


def fill_cash_flows(store: Store, panel: Panel, fit: Fit) -> None:
    store.clear("cash_flows")
    for group, payments in (("active", fit.flows.active), ("retired", fit.flows.retired)):
        rows, years = np.nonzero(payments >= 0.5)
        columns = {
            "member_group": pa.repeat(group, len(rows)),
            "years_ahead": YEARS_AHEAD.astype(np.int32)[years],
            "amount": np.rint(payments[rows, years]).astype(np.int64),
        }
        store.append("cash_flows", pa.table(keys(panel, rows) | columns))


def fill_rate_sensitivity(store: Store, panel: Panel, fit: Fit) -> None:
    rows, shifts = np.nonzero(np.isfinite(fit.flows.shifted_liability))
    columns = {
        "rate_shift": RATE_SHIFTS[shifts],
        "discount_rate": np.round(fit.rate[rows] + RATE_SHIFTS[shifts], 10),
        "liability": fit.flows.shifted_liability[rows, shifts],
        "flags": listed(fit.flags, len(panel)).take(rows),
    }
    store.replace("rate_sensitivity", pa.table(keys(panel, rows) | columns))
