"""Many small least-squares problems at once, one for each row."""

from collections.abc import Callable

import numpy as np

from models.panel import Floats

STEPS = 8
"""The same for every row, so that no row's answer depends on the rows solved beside it."""
LONGEST_STEP = 1.5
NUDGE = 1e-5


def most_likely(misfits: Callable[[Floats], Floats], trust: Floats, unknowns: int) -> Floats:
    """The unknowns, each standard normal beforehand, that best explain the evidence, by Gauss-Newton steps.

    `misfits` gives each piece of evidence's error in standard deviations, NaN where there is none. A misfit beyond its
    `trust` pulls less and less (Cauchy's loss), so that one wrong figure cannot drag the rest along.
    """
    identity = np.eye(unknowns)
    guess = np.zeros((len(trust), unknowns))
    for _ in range(STEPS):
        misfit = np.nan_to_num(misfits(guess))
        slopes = np.stack([np.nan_to_num(misfits(guess + NUDGE * unit)) - misfit for unit in identity], axis=1) / NUDGE
        weighted = slopes / (1 + (misfit / trust) ** 2)[:, None, :]
        gradient = weighted @ misfit[:, :, None] + guess[:, :, None]
        step = np.linalg.solve(weighted @ slopes.mT + identity, -gradient)[:, :, 0]
        guess = guess + step / np.maximum(np.abs(step).max(axis=1, keepdims=True) / LONGEST_STEP, 1.0)
    return guess
