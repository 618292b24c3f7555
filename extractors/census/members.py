"""From a table's cells to members, refusing the rows that no plan could hold."""

from datetime import date

import numpy as np

from extractors.census.cells import Cells
from extractors.census.headings import STATUSES
from extractors.sources.errors import BadFile
from extractors.sources.text import key
from models.cbo.census import Census, Status
from models.cbo.provisions import OLDEST_START
from models.panel import Floats

YOUNGEST_HIRE = 13
OLDEST_ACTIVE = 100
LEAST_USUAL_PAY = 2000
RANGES = {
    "age": (0, 115),
    "service": (0, 75),
    "pay": (0, 5e6),
    "balance": (0, 2e7),
    "benefit": (0, 3e6),
    "count": (0, 5e6),
    "start_age": (20, OLDEST_START),
    "survivor_share": (0, 1),
    "beneficiary_age": (0, 115),
    "certain_years": (0, 50),
}
_OTHER_SOURCE = {"age": "birth_date", "service": "hire_date", "pay": "total_pay", "benefit": "total_benefit"}


def read_members(cells: Cells, today: date | None) -> Census:
    """A row for each of the table's, faulty or not; `cells.faults` says which are."""
    columns = _columns(cells, today)
    for name, (low, high) in RANGES.items():
        outside = (columns[name] < low) | (columns[name] > high)
        if name in cells.position and _OTHER_SOURCE.get(name) not in cells.position:
            cells.refuse(outside, f"is outside {low:,.0f} to {high:,.0f}", name)
        else:
            cells.refuse(outside, f"{name} comes to a figure outside {low:,.0f} to {high:,.0f}")
    if "count" in cells.position:
        cells.refuse(np.isnan(columns["count"]), "count is blank; write 1 for one member or 0 for none")
    cells.refuse(np.isnan(columns["status"]), "it has a benefit but no status: retired, deferred or another")
    census = Census.of(**columns)
    _refuse_incomplete(cells, census)
    _check_scale(cells, census)
    return census


def _columns(cells: Cells, today: date | None) -> dict[str, Floats]:
    columns = {name: cells.amounts(name) for name in ("pay", "balance", "benefit", "count")}
    columns |= {name: cells.years(name) for name in ("age", "service", "start_age", "beneficiary_age", "certain_years")}
    columns |= {"status": cells.statuses(), "male": cells.sexes(), "survivor_share": cells.shares("survivor_share")}
    heads = np.where(columns["count"] > 0, columns["count"], 1)
    for name, source in _OTHER_SOURCE.items():
        if np.isnan(columns[name]).any() and source in cells.position:
            other = cells.years_since(source, today) if source.endswith("date") else cells.amounts(source) / heads
            columns[name] = np.where(np.isnan(columns[name]), other, columns[name])
    unstated = STATUSES.get(key(cells.table.sheet), np.where(columns["benefit"] > 0, np.nan, Status.ACTIVE))
    return columns | {"status": np.where(np.isnan(columns["status"]), unstated, columns["status"])}


def _refuse_incomplete(cells: Cells, census: Census) -> None:
    counted = census.count > 0
    active, deferred = (counted & (census.status == status) for status in (Status.ACTIVE, Status.DEFERRED))
    unpaid = counted & ~active & (census.benefit == 0)
    cells.refuse(counted & np.isnan(census.age), "it has no age or birth_date")
    cells.refuse(active & np.isnan(census.service), "an active member needs service or a hire_date")
    cells.refuse(active & ~(census.pay > 0), "an active member needs pay above 0")
    cells.refuse(active & (census.age > OLDEST_ACTIVE), f"an active member cannot be over {OLDEST_ACTIVE}")
    hired_young = active & (census.age - census.service < YOUNGEST_HIRE)
    cells.refuse(hired_young, f"age less service is under {YOUNGEST_HIRE}, too young to have been hired")
    cells.refuse(unpaid & ~deferred, "a pensioner needs a benefit above 0")
    cells.refuse(unpaid & ~(census.balance > 0), "a deferred member needs a benefit or a balance")


def _check_scale(cells: Cells, census: Census) -> None:
    pay = census.pay[(census.status == Status.ACTIVE) & (census.pay > 0)]
    if len(pay) and np.median(pay) < LEAST_USUAL_PAY:
        raise BadFile(f"the median pay is {np.median(pay):,g}; give pay in whole dollars a year, not in thousands")
