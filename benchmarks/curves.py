"""How far the bootstrapped curves, and their filled gaps, move a pension's value. Run: python -m benchmarks.curves"""

from pathlib import Path

import msgspec
import numpy as np
import pyarrow as pa
import xlrd
from numpy.typing import NDArray

from benchmarks.known_answers import DATA
from extractors.sources import read_source
from models.curves import extend_real_curve
from models.flows import TIMES
from models.market import MATURITIES, discount_factors
from models.methods.gold_latter import actives, retirees
from models.panel import Floats
from warehouse.catalog import create_schema
from warehouse.curves import fill_spot_curves
from warehouse.store import Store

Days = NDArray[np.datetime64]


def real_store(data: Path = DATA) -> Store:
    """The shared Treasury and FRED files, bootstrapped."""
    store = create_schema(Store())
    for path in sorted([*(data / "treasury").iterdir(), *(data / "fred").iterdir()]):
        reading = read_source(path.read_bytes())
        for table, records in (("par_yields", reading.par_yields), ("market_series", reading.observations)):
            store.append(table, pa.Table.from_pylist(list(map(msgspec.structs.asdict, records))))
    fill_spot_curves(store)
    return store


def pension_payments() -> Floats:
    """Gold and Latter's retirees and actives, with 60% and 40% of the value at 7.75%."""
    parts = zip((0.6, 0.4), (retirees().payments, actives().payments), strict=True)
    return np.sum([share * part / (part @ 1.0775**-TIMES) for share, part in parts], axis=0)


def pension_value(spot: Floats) -> Floats:
    return discount_factors(spot, TIMES) @ pension_payments()


def monthly_errors(store: Store, data: Path = DATA, years: float = 30) -> tuple[Days, Floats]:
    """The value on each month's mean spot curve, against that on Treasury's own, held flat past `years`."""
    months, ours = _mean_curves(store, "nominal")
    theirs = dict(curve for path in sorted((data / "spot").glob("*.xls")) for curve in _treasurys_curves(path))
    shared = np.array([month in theirs for month in months])
    truth = np.array([theirs[month] for month in months[shared]])
    truth = np.where(years < TIMES, truth[:, years >= TIMES][:, -1:], truth)
    true_value = (1 + truth / 2) ** (-2 * TIMES) @ pension_payments()
    return months[shared], pension_value(ours[shared]) / true_value - 1


def real_gap_errors(store: Store, years: float) -> Floats:
    """In the months that have whole real curves: the error of filling all past `years` as if it were not quoted."""
    (months, real), (nominal_months, nominal) = _mean_curves(store, "real"), _mean_curves(store, "nominal")
    whole = months >= np.datetime64("2010-03")
    real, nominal = real[whole], nominal[np.isin(nominal_months, months[whole])]
    held = np.where(years < MATURITIES, real[:, years == MATURITIES], real)
    return pension_value(extend_real_curve(held, nominal, np.full((len(real), 1), years))) / pension_value(real) - 1


def _mean_curves(store: Store, kind: str) -> tuple[Days, Floats]:
    query = """SELECT date_trunc('month', curve_date) AS month, maturity_years, avg(spot_rate) AS spot
        FROM spot_curves WHERE kind = $kind GROUP BY ALL ORDER BY ALL"""
    found = store.execute(query, kind=kind).fetchnumpy()
    return np.unique(found["month"].astype("datetime64[M]")), found["spot"].reshape(-1, len(MATURITIES))


def _treasurys_curves(path: Path) -> list[tuple[np.datetime64, Floats]]:
    """Each month's spot rates at `TIMES`. The sheet has a column a month and a row for each half year."""
    sheet = xlrd.open_workbook(path).sheet_by_index(0)
    first_month = np.datetime64(f"{int(sheet.cell_value(3, 2))}-01")
    columns = [sheet.col_values(column, 6, 206)[::2] for column in range(2, sheet.ncols)]
    return [(first_month + n, np.array(rates) / 100) for n, rates in enumerate(columns) if rates[0] != ""]


def main() -> None:
    store = real_store()
    months, errors = monthly_errors(store)
    recent = months >= np.datetime64("2008-01")
    cases = {
        "against Treasury's spot curve to 30 years, from 2008": errors[recent],
        "against its curve to 100 years, from 2008": monthly_errors(store, years=100)[1][recent],
        "with no 30-year quote, 2003 to January 2006": errors[months <= np.datetime64("2006-01")],
        "real curve cut at 20 years": real_gap_errors(store, 20),
        "real curve cut at 10 years": real_gap_errors(store, 10),
    }
    for name, found in cases.items():
        typical, worst = np.median(abs(found)), abs(found).max()
        print(f"{name}: {len(found)} months, median {typical:.1%}, worst {worst:.1%}, mean {found.mean():+.1%}")


if __name__ == "__main__":
    main()
