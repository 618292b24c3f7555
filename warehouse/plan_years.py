"""Building `plan_years` from the chosen facts."""

import numpy as np

from models.fields import PLAN_FIELDS
from models.inputs import choose_curve_dates, prepare
from models.panel import TEXT_COLUMNS, Mask, Panel, as_column
from warehouse.panel import listed, to_columns
from warehouse.store import Store, sql


def build_plan_years(store: Store) -> None:
    trading_days = to_columns(store.arrow(sql("trading_days")))["curve_date"]
    save_panel(store, choose_curve_dates(prepare(_disclosed(store)), trading_days))
    store.execute(sql("explain_unvalued_years"))


def save_panel(store: Store, panel: Panel) -> None:
    """Replace `plan_years` with a prepared panel."""
    lent_by = {name: panel[f"{name}_year"] for name in panel.borrowed_rows}
    lists = {
        "assumed": listed(panel.assumed_rows, len(panel)),
        "borrowed": listed(panel.borrowed_rows, len(panel)),
        "borrowed_from": listed(panel.borrowed_rows, len(panel), lent_by),
        "flags": listed(_flags(panel), len(panel)),
    }
    columns = {
        name: np.where(panel.has(name), panel[name], None) if name in TEXT_COLUMNS else panel[name]  # type: ignore[call-overload]
        for name in store.column_types("plan_years")
        if name not in lists
    }
    store.replace("plan_years", columns | lists)


def _flags(panel: Panel) -> dict[str, Mask]:
    gives_sensitivity = panel.has("npl_minus_1") | panel.has("npl_plus_1")
    gives_split = panel.has("aal_retired") | panel.has("aal_active")
    own_split = [panel.known(name) & ~panel.borrowed(name) for name in ("retired_share", "active_share")]
    return {
        "liability_rolled": panel.has("liability") & (panel["liability_date"] != panel["as_of"]),
        "sensitivities_unusable": gives_sensitivity
        & (panel.borrowed("sensitivity_rate") | ~panel.has("sensitivity_rate")),
        "split_unusable": gives_split & panel.has("liability") & ~own_split[0] & ~own_split[1],
    }


def _disclosed(store: Store) -> Panel:
    """One value and its date for each plan-year and field."""
    for table in ("year_keys", "year_facts"):
        store.execute(f"CREATE OR REPLACE TEMP TABLE {table} AS {sql(table)}", fields=list(PLAN_FIELDS))
    columns = to_columns(store.arrow("SELECT plan_id, fiscal_year, as_of FROM year_keys ORDER BY position"))
    length = len(columns["plan_id"])
    for name in (*PLAN_FIELDS, "gasb_assets"):
        found = store.arrow("FROM year_facts WHERE field = $field", field=name)
        numeric = name not in PLAN_FIELDS or PLAN_FIELDS[name].is_number
        for column, source in ((name, "value" if numeric else "value_text"), (f"{name}_date", "as_of")):
            if column != "gasb_assets_date":
                columns[column] = np.repeat(as_column(column, [None]), length)
                columns[column][found["position"].to_numpy()] = found[source].to_numpy()
    return Panel(columns)
