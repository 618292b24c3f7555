"""Many small least-squares problems at once, one for each row."""

from typing import Protocol, Self

import numpy as np

from models.panel import Floats, Mask

ROUNDS = (2, 2, 3, 4, 8)
"""Steps in each round. Only unsettled rows go on to the next, so no row's answer depends on those solved beside it."""
SETTLED = 0.2
"""After a step this short, further steps move an MVL by under 0.1% in 99 rows of 100."""
LONGEST_STEP = 1.5
NUDGE = 1e-5


class Problem(Protocol):
    trust: Floats
    """For each misfit, the size beyond which it pulls less and less, so that one wrong figure cannot drag the rest."""

    def misfits(self, unknowns: Floats) -> Floats:
        """Each piece of evidence's error in standard deviations; 0 where there is none."""

    def take(self, rows: Mask) -> Self: ...


def most_likely(problem: Problem, start: Floats) -> Floats:
    """The unknowns, each standard normal beforehand, that best explain the evidence: Gauss-Newton on Cauchy's loss."""
    answer, rows = start.copy(), np.arange(len(start))
    for steps in ROUNDS:
        answer[rows], last_step = _descend(problem, answer[rows], steps)
        unsettled = last_step > SETTLED
        if not unsettled.any():
            break
        problem, rows = problem.take(unsettled), rows[unsettled]
    return answer


def _descend(problem: Problem, guess: Floats, steps: int) -> tuple[Floats, Floats]:
    """The better guess, and the length of the last step proposed. A step that does harm is tried again, shorter."""
    reach, misfit = np.full(len(guess), LONGEST_STEP), problem.misfits(guess)
    for _ in range(steps):
        step = _step(problem, guess, misfit)
        length = np.maximum(np.abs(step).max(axis=1), NUDGE)
        taken = np.minimum(length, reach)
        trial = guess + step * (taken / length)[:, None]
        trial_misfit = problem.misfits(trial)
        better = _loss(problem, trial, trial_misfit) <= _loss(problem, guess, misfit)
        guess, misfit = np.where(better[:, None], trial, guess), np.where(better[:, None], trial_misfit, misfit)
        reach = np.where(better, np.minimum(2 * reach, LONGEST_STEP), taken / 4)
    return guess, length


def _step(problem: Problem, guess: Floats, misfit: Floats) -> Floats:
    identity = np.eye(guess.shape[1])
    slopes = np.stack([problem.misfits(guess + NUDGE * unit) - misfit for unit in identity], axis=1) / NUDGE
    weighted = slopes / (1 + (misfit / problem.trust) ** 2)[:, None, :]
    gradient = weighted @ misfit[:, :, None] + guess[:, :, None]
    return np.linalg.solve(weighted @ slopes.mT + identity, -gradient)[:, :, 0].astype(np.float64)


def _loss(problem: Problem, guess: Floats, misfit: Floats) -> Floats:
    return (problem.trust**2 * np.log1p((misfit / problem.trust) ** 2)).sum(axis=1) + (guess**2).sum(axis=1)
