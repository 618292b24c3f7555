"""The two funding policies, measured on each plan-year's own cash flows."""

import numpy as np

from models.backtest.replay import Measure, Policy
from models.discounting import flat_discount, present_value, ratio
from models.flows import TIMES, Flows
from models.members import survival
from models.panel import Floats, Panel

SMOOTHING_YEARS = 5


def conventional(panel: Panel, flows: Flows, liability: Floats, normal_cost: Floats) -> Policy:
    """The entry-age liability and normal cost at the plan's assumed return, against smoothed assets."""
    rate = panel["liability_rate"]
    retired = np.minimum(_value(flows.retired, rate), liability)
    return _policy(panel, flows, rate, retired, liability - retired, normal_cost, SMOOTHING_YEARS)


def market(panel: Panel, flows: Flows, long_yield: Floats) -> Policy:
    """The ABO and what a year's service adds to it, at the 30-year Treasury yield, against market assets."""
    retired, active, accrual = (_value(part, long_yield) for part in (flows.retired, flows.active, flows.accrual))
    return _policy(panel, flows, long_yield, retired, active, accrual * np.sqrt(1 + long_yield), 1)


def _policy(
    panel: Panel, flows: Flows, rate: Floats, retired: Floats, active: Floats, normal_cost: Floats, smoothing: int
) -> Policy:
    """Without future COLAs, today's pensions stay level, and each active member's is a level annuity."""
    rises = (1 + panel["cola_rate"][:, None]) ** np.floor(TIMES)
    level_retired = retired * np.nan_to_num(ratio(_value(flows.retired / rises, rate), _value(flows.retired, rate)))
    alive = survival(panel["retirement_age"][:, None], panel["retirement_age"][:, None] + TIMES)
    level = _value(alive, rate) / _value(alive * rises, rate)
    without_cola = Measure(rate, level_retired + active * level, normal_cost * level)
    return Policy(Measure(rate, retired + active, normal_cost), without_cola, smoothing)


def _value(payments: Floats, rate: Floats) -> Floats:
    return present_value(payments, flat_discount(rate))
