"""The two funding policies, measured on each plan-year's own cash flows."""

import numpy as np

from models.backtest.replay import Measure, Policy
from models.discounting import flat_discount, present_value
from models.flows import TIMES, Flows
from models.members import survival
from models.panel import Floats, Panel

SMOOTHING_YEARS = 5


def conventional(panel: Panel, flows: Flows, liability: Floats, normal_cost: Floats) -> Policy:
    """The entry-age liability and normal cost at the plan's assumed return, against smoothed assets."""
    measure = Measure(panel["liability_rate"], liability, normal_cost)
    return Policy(measure, _without_future_colas(measure, panel, flows), SMOOTHING_YEARS)


def market(panel: Panel, flows: Flows, long_yield: Floats) -> Policy:
    """The ABO and what a year's service adds to it, at the 30-year Treasury yield, against market assets."""
    discount = flat_discount(long_yield)
    accrual = present_value(flows.accrual, discount) * np.sqrt(1 + long_yield)
    measure = Measure(long_yield, present_value(flows.retired + flows.active, discount), accrual)
    return Policy(measure, _without_future_colas(measure, panel, flows), 1)


def _without_future_colas(measure: Measure, panel: Panel, flows: Flows) -> Measure:
    """Today's pensions stay level, and each active member's becomes a level annuity from retirement."""
    discount, undo_colas = flat_discount(measure.rate), flat_discount(panel["cola_rate"], np.floor(TIMES))
    active = np.maximum(measure.liability - present_value(flows.retired, discount), 0)
    retirement_age = panel["retirement_age"][:, None]
    alive = survival(retirement_age, retirement_age + TIMES)
    level = present_value(alive, discount) / present_value(alive / undo_colas, discount)
    liability = present_value(flows.retired * undo_colas, discount) + active * level
    return Measure(measure.rate, liability, measure.normal_cost * level)
