"""Paying off an unfunded liability."""

import numpy as np

from models.panel import Floats


def amortization_payment(unfunded: Floats, rate: Floats, growth: Floats | float, years: int) -> Floats:
    """The first of `years` mid-year payments that grow with payroll and are worth `unfunded`."""
    steps = ((1 + growth) / (1 + rate))[:, None] ** np.arange(years)
    return unfunded * np.sqrt(1 + rate) / steps.sum(axis=1)
