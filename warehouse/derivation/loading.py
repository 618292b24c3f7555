"""Reading derivations from the warehouse, many plans at a time."""

from collections import defaultdict
from collections.abc import Iterator

from warehouse.derivation.figures import rate
from warehouse.derivation.inputs import describe_inputs, describe_unused
from warehouse.derivation.records import Derivation, Measure, Row
from warehouse.derivation.steps import describe_steps
from warehouse.derivation.wording import METHODS, flag_meaning, method_title
from warehouse.store import Store, sql

_STAND_INS = {
    "mva": "Market assets are not known for this year; the smoothed value stands in for them.",
    "rate": "The discount rate is not known for this year; another year's stands in for it.",
}


def derive(store: Store, first: str, last: str) -> dict[str, list[Derivation]]:
    """Every year, oldest first, of each plan whose id lies from `first` to `last`."""

    def by_year(query: str) -> dict[tuple[str, int], list[Row]]:
        groups = defaultdict(list)
        for row in store.rows(sql(query, "derivation/queries"), first=first, last=last):
            groups[row["plan_id"], row["fiscal_year"]].append(row)
        return groups

    years, read, unused, valuations = map(by_year, ("years", "inputs", "unused", "valuations"))
    inputs = {key: describe_inputs(year, read[key]) for key, (year,) in years.items()}
    derivations = defaultdict(list)
    for key, (year,) in years.items():
        liability_inputs = inputs.get((year["plan_id"], year["liability_year"]), [])
        derivation = Derivation(
            year=year,
            steps=list(describe_steps(year, inputs[key], liability_inputs)),
            cautions=list(_cautions(year)),
            measures=[_measure(year, row) for row in sorted(valuations[key], key=_method_position)],
            inputs=inputs[key],
            unused=describe_unused(year, unused[key]),
        )
        derivations[year["plan_id"]].append(derivation)
    return dict(derivations)


def _cautions(year: Row) -> Iterator[str]:
    if year["north_ratio"] is None:
        return
    if not year["is_pooled"]:
        why = "it is part of the bundled example" if year["is_example"] else "it may count the same members twice"
        yield f"Left out of sums and ranks, since {why}."
    yield from (text for name, text in _STAND_INS.items() if year[f"{name}_is_assumed"])
    yield from map(flag_meaning, year["flags"])


def _method_position(row: Row) -> tuple[int, str]:
    return [*METHODS, row["method"]].index(row["method"]), row["method"]


def _measure(year: Row, row: Row) -> Measure:
    remarks = [flag_meaning(flag) for flag in row["flags"] or () if flag not in year["flags"]]
    if row["depletion_year"]:
        remarks.insert(0, f"Projected assets run out in {row['depletion_year']}.")
    return Measure(
        method=row["method"],
        title=method_title(row["method"]),
        liability=row["liability"],
        funded_ratio=row["funded_ratio"],
        rate="curve" if row["discount_rate"] is None else rate(row["discount_rate"]),
        remark=" ".join(remarks),
    )
