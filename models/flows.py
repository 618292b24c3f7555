"""The benefit payments that a plan-year's members are expected to draw."""

from dataclasses import dataclass

import numpy as np

from models.panel import Floats

YEARS_AHEAD = np.arange(1, 101)
TIMES: Floats = YEARS_AHEAD.astype(np.float64) - 0.5
"""Each year's payments fall at its middle."""

RATE_SHIFTS = np.arange(-4, 3) / 100


@dataclass(frozen=True)
class Flows:
    """Nominal dollars with the COLA that the plan assumes: a row for each plan-year, a column for each of `TIMES`.

    A plan-year with no liability or no rate has a row of NaN.
    """

    retired: Floats
    """Payments to everyone who is not active."""
    active: Floats
    """Payments that active members have earned on today's pay and service. With `retired`, the ABO."""
    active_projected: Floats
    """All payments to today's active members, future service and raises included."""
    accrual: Floats
    """What one more year of service and one more raise add to `active`."""
    payroll: Floats
    """Future pay of today's active members."""
    shifted_liability: Floats
    """The reported liability, on its own cost method, at its rate plus each of `RATE_SHIFTS` (the columns)."""
