"""Databases in memory, for tests that need the warehouse's tables but no pipeline."""

from models.inputs import choose_curve_dates, prepare
from models.panel import Panel
from warehouse.catalog import create_schema
from warehouse.panel import to_columns
from warehouse.plan_years import save_panel
from warehouse.store import Store, sql


def empty_store():
    return create_schema(Store())


def add_plan_years(store, rows):
    """Fill `plans` and `plan_years` from dicts of plan_id, fiscal_year, as_of and fields. Fill `spot_curves` first."""
    plans = {row["plan_id"]: row for row in rows}
    names = [row.get("plan_name", plan_id) for plan_id, row in plans.items()]
    store.replace(
        "plans", {"plan_id": list(plans), "plan_name": names, "state": [r.get("state") for r in plans.values()]}
    )
    panel = Panel.from_rows({k: v for k, v in row.items() if k not in ("plan_name", "state")} for row in rows)
    trading_days = to_columns(store.arrow(sql("trading_days")))["curve_date"]
    save_panel(store, choose_curve_dates(prepare(panel), trading_days))
    return store
