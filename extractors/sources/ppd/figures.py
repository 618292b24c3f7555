"""The database's figures in the units of their fields."""

from extractors.sources.ppd.columns import AT_VALUATION, AT_YEAR_END
from models.fields import FIELDS

FIELD_OF = {column: name for name, columns in (AT_VALUATION | AT_YEAR_END).items() for column in columns}
IN_THOUSANDS = frozenset(column for column, name in FIELD_OF.items() if FIELDS[name].unit == "dollars")


def in_field_units(numbers: dict[str, float]) -> dict[str, float]:
    """By column, in the order of `FIELD_OF`: whole dollars, payments positive, the normal cost rate times payroll."""
    figures = {column: numbers[column] for column in FIELD_OF if column in numbers}
    if "expense_TotBenefits" in figures:
        figures["expense_TotBenefits"] = abs(figures["expense_TotBenefits"])
    if "NormCostRate_tot" in figures and "payroll" in figures:
        figures["NormCostRate_tot"] *= figures["payroll"]
    else:
        figures.pop("NormCostRate_tot", None)
    for column in IN_THOUSANDS.intersection(figures):
        figures[column] = float(round(1000 * figures[column]))
    return figures
