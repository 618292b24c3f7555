"""Figures that cannot all be in the same unit, which is how thousands typed for dollars show."""

from collections.abc import Mapping

from extractors.sources.errors import BadRow

_LIABILITIES = ("aal", "tpl")
_RATIOS = (
    *(
        (part, whole, low, high)
        for whole in _LIABILITIES
        for part, low, high in (
            ("mva", 0.003, 10),
            ("ava", 0.003, 10),
            ("pvab", 0.05, 5),
            ("ldrom", 0.2, 10),
            ("abo_active", 0, 5),
            ("payroll", 0, 30),
            ("benefit_payments", 0.0002, 2),
            ("normal_cost", 0, 5),
            ("contributions", 0, 5),
            ("npl_minus_1", 0, 2),
        )
    ),
    ("tpl", "aal", 0.1, 10),
    ("mva", "ava", 0.1, 10),
    ("aal_retired", "aal", 0.002, 1.001),
    ("aal_active", "aal", 0.002, 1.001),
    ("normal_cost", "payroll", 0.002, 10),
)
_PER_HEAD = (
    ("payroll", ("active_count",), 500, 2e6),
    ("benefit_payments", ("retiree_count",), 150, 5e6),
    *((name, ("active_count", "retiree_count"), 1500, 5e7) for name in _LIABILITIES),
)
_USUALLY_ABOVE = {"payroll": 0.001, "normal_cost": 0.00005, "contributions": 0.0002, "abo_active": 0.001}
"""Shares of the liability below which only a plan that closed long ago can be."""
_SMALL_PLAN = 200
"""Volunteers' plans with fewer members than this can owe very little to each."""
_ADVICE = "amounts must be in whole dollars, not thousands or millions"


def check_row(values: Mapping[str, float]) -> None:
    for part, whole, low, high in _RATIOS:
        if values.get(part, 0) > 0 and values.get(whole) and not low <= values[part] / values[whole] <= high:
            advice = "a part cannot exceed the whole" if high < values[part] / values[whole] < 2 else _ADVICE
            raise BadRow(f"{part} of {values[part]:,.0f} does not fit {whole} of {values[whole]:,.0f}; {advice}")
    for name, counts, low, high in _PER_HEAD:
        heads = sum(values.get(count, 0) for count in counts)
        if not (values.get(name) and heads):
            continue
        each, all_counted = values[name] / heads, all(count in values for count in counts)
        if each < (low if heads > _SMALL_PLAN or len(counts) == 1 else low / 3) or (each > high and all_counted):
            raise BadRow(f"{name} of {values[name]:,.0f} is ${each:,.2f} for each of {heads:,.0f} people; {_ADVICE}")
    if "npl_minus_1" in values and values["npl_minus_1"] < values.get("npl_plus_1", -float("inf")):
        raise BadRow("npl_minus_1 is below npl_plus_1, but a lower rate gives the larger liability; are they swapped?")
    if values.keys() >= {"tpl", "npl_minus_1", "npl_plus_1"}:
        spread = (values["npl_minus_1"] - values["npl_plus_1"]) / values["tpl"]
        if not 0.01 < spread < 1.5:
            raise BadRow(f"npl_minus_1 and npl_plus_1 differ by {spread:.2%} of tpl; {_ADVICE}")


def size(values: Mapping[str, float]) -> float | None:
    """The figure by which one row of a plan is compared with the others."""
    return next((values[name] for name in (*_LIABILITIES, "mva", "ava") if values.get(name)), None)


def check_size(values: Mapping[str, float], typical: float) -> None:
    own = size(values)
    if own and not 1 / 200 < own / typical < 200:
        raise BadRow(f"{own:,.0f} does not fit the {typical:,.0f} of this plan's other rows; {_ADVICE}")


def doubt(values: Mapping[str, float]) -> str:
    """What is worth a warning in a row that is used all the same."""
    liability = next((name for name in _LIABILITIES if name in values), None)
    if liability and values[liability] < 100_000:
        return f"{liability} is only ${values[liability]:,.0f} and is used as it stands; {_ADVICE}"
    for name, least in _USUALLY_ABOVE.items():
        if liability and 0 < values.get(name, 0) < least * values[liability]:
            return f"{name} of {values[name]:,.0f} is tiny beside {liability} and is used as it stands; {_ADVICE}"
    return ""
