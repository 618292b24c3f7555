"""A column's figure in the unit of its field."""

from extractors.sources.ppd.columns import AT_VALUATION, AT_YEAR_END
from extractors.sources.ppd.years import Year
from models.fields import FIELDS

FIELD_OF = {column: name for name, columns in (AT_VALUATION | AT_YEAR_END).items() for column in columns}
_IN_THOUSANDS = frozenset(column for column, name in FIELD_OF.items() if FIELDS[name].unit == "dollars")


def figure(year: Year, column: str) -> float:
    value = year.numbers[column]
    if column not in _IN_THOUSANDS:
        return value
    if column == "NormCostRate_tot":
        value *= year.numbers.get("payroll", 0)
    return float(round(1000 * (abs(value) if column == "expense_TotBenefits" else value)))


def snippet(year: Year, column: str) -> str:
    text = f"fy {year.fy}: {column} = {year.cells[column].strip()}"
    if column == "NormCostRate_tot":
        text += f" × payroll = {year.text('payroll')}"
    return f"{text} (thousands)" if column in _IN_THOUSANDS else text
