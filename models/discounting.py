"""Present values of yearly payments and how they move with rates. A row for each plan-year, a column for each year."""

import numpy as np

from models.flows import TIMES
from models.panel import Floats

NEWTON_STEPS = 6


def flat_discount(rate: Floats, times: Floats = TIMES) -> Floats:
    """Prices of 1 due at `times`, at one yearly rate for each row."""
    return np.exp(-np.log1p(rate)[:, None] * times)


def present_value(payments: Floats, discount: Floats) -> Floats:
    return np.vecdot(payments, discount)


def ratio(numerator: Floats, denominator: Floats) -> Floats:
    """NaN where there is nothing to divide by."""
    return numerator / np.where(denominator > 0, denominator, np.nan)


def duration(payments: Floats, discount: Floats) -> Floats:
    """Modified duration, -V'/V, for an equal move in every yearly spot rate."""
    one_year = np.exp(np.log(discount) / TIMES)
    return ratio(present_value(payments, discount * TIMES * one_year), present_value(payments, discount))


def convexity(payments: Floats, discount: Floats) -> Floats:
    """V''/V for the same move."""
    two_years = np.exp(np.log(discount) * (2 / TIMES))
    bent = present_value(payments, discount * TIMES * (TIMES + 1) * two_years)
    return ratio(bent, present_value(payments, discount))


def single_equivalent_rate(payments: Floats, value: Floats) -> Floats:
    """The one yearly rate at which the payments are worth `value`."""
    # The log of the value is convex and nearly straight in the force of interest, so Newton's method cannot stray.
    force = np.full(len(value), 0.04)
    for _ in range(NEWTON_STEPS):
        discounted = payments * np.exp(-force[:, None] * TIMES)
        worth = discounted.sum(axis=1)
        mean_time = ratio(discounted @ TIMES, worth)
        force += np.log(ratio(np.where(worth > 0, worth, np.nan), value)) / mean_time
    return np.expm1(force)
