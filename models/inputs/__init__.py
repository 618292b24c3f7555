"""From the figures that a plan disclosed to the inputs that every method takes."""

from models.defaults import fill_defaults
from models.inputs.basis import choose_basis
from models.inputs.borrowing import borrow_ratios, borrow_terms
from models.inputs.curve_dates import choose_curve_dates
from models.inputs.rates import assume_rates
from models.inputs.ratios import add_ratios
from models.panel import Panel

__all__ = ["choose_curve_dates", "prepare"]


def prepare(panel: Panel) -> Panel:
    """Choose what to value in each plan-year, then fill its gaps: from the plan's other years, then by default.

    Takes `plan_id`, `fiscal_year`, `as_of` and any fields. A field's date is `<field>_date`, else `as_of`.
    `gasb_assets` holds the market assets on the date of `tpl`, where those differ from `mva`.
    """
    panel = assume_rates(borrow_terms(panel))
    return fill_defaults(borrow_ratios(add_ratios(choose_basis(panel))))
