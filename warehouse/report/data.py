"""What the pages' scripts draw from: one table set for the front page, and one for each plan."""

import hashlib
import re
from collections import defaultdict
from collections.abc import Mapping
from datetime import date
from typing import Any

from warehouse.store import Store, sql

Table = dict[str, list[Any]]
"""`columns` and `rows`, which is a fraction of the size of a list of records."""

_OVERVIEW = ("national", "states", "ratios", "latest")
_OF_A_PLAN = ("history", "cash_flows", "backtests", "backtest_summaries", "budgets", "portfolios", "key_rates")
_PLAIN_ID = re.compile(r"[a-z]{2}-[a-z0-9-]{1,80}")


def query(name: str) -> str:
    return sql(name, "report/queries")


def plan_page(plan_id: str) -> str:
    """The name of a plan's page, which is safe in a path and an address whatever its id is."""
    stem = plan_id if _PLAIN_ID.fullmatch(plan_id) else hashlib.sha256(plan_id.encode()).hexdigest()[:24]
    return f"plans/{stem}.html"


def overview(store: Store, plans: list[dict[str, Any]], state_names: Mapping[str, str]) -> dict[str, Any]:
    listed = [
        [plan["plan_id"], plan["plan_name"], plan["state"], " ".join(plan["other_names"]), plan_page(plan["plan_id"])]
        for plan in plans
    ]
    return {name: _table(*_fetch(store, name)) for name in _OVERVIEW} | {
        "plans": _table(["plan_id", "name", "state", "other_names", "page"], listed),
        "state_names": _table(["state", "name"], [list(pair) for pair in state_names.items()]),
    }


def of_plans(store: Store, first: str, last: str) -> dict[str, dict[str, Table]]:
    """By plan id, from `first` to `last`. A table in which a plan has no rows is left out."""
    tables: dict[str, dict[str, Table]] = defaultdict(dict)
    for name in _OF_A_PLAN:
        (_, *columns), rows = _fetch(store, name, first=first, last=last)
        for plan_id, *row in rows:
            tables[plan_id].setdefault(name, _table(columns, []))["rows"].append(row)
    return tables


def _table(columns: list[str], rows: list[list[Any]]) -> Table:
    return {"columns": columns, "rows": rows}


def _fetch(store: Store, name: str, **parameters: str) -> tuple[list[str], list[list[Any]]]:
    result = store.execute(query(name), **parameters)
    return [column[0] for column in result.description], [list(map(_compact, row)) for row in result.fetchall()]


def _compact(cell: Any) -> Any:
    if isinstance(cell, float):
        return round(cell, 6)
    return cell.isoformat() if isinstance(cell, date) else cell
