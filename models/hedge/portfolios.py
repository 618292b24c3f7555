"""Mixes of asset classes with the least tracking error against liabilities.

`classes` holds yearly returns by year and asset class, `liabilities` by year and plan, `weights` by class and plan.
"""

from functools import cache

import numpy as np

from models.panel import Floats


def tracking_error(weights: Floats, classes: Floats, liabilities: Floats) -> Floats:
    """The standard deviation of a mix's yearly return less the liability's."""
    return np.asarray(np.std(classes @ weights - liabilities, axis=0, ddof=1))


def least_tracking_error(classes: Floats, liabilities: Floats, *, short_sales: bool) -> Floats:
    """Weights that add up to 1.

    Without short sales, the answer is the unconstrained one on some subset of the classes. There are at most 511
    subsets and all plans share their equations, so solving every one is exact and quicker than a search for each plan.
    """
    assets, targets = classes - classes.mean(axis=0), liabilities - liabilities.mean(axis=0)
    count = classes.shape[1]
    subsets = np.ones((1, count), dtype=bool) if short_sales else _subsets(count)
    covariance, moves_with = assets.T @ assets, assets.T @ targets
    solution = _inverses(covariance, subsets) @ np.vstack([moves_with, np.ones(targets.shape[1])])
    weights, multiplier = solution[:, :count], solution[:, count]
    # At each subset's optimum this is the sum of squared errors, less a term that is the same for all subsets.
    error = -np.einsum("scp,cp->sp", weights, moves_with) - multiplier
    if not short_sales:
        error[weights.min(axis=1) < 0] = np.inf
    return weights[error.argmin(axis=0), :, np.arange(targets.shape[1])].T


def held_out_tracking_error(classes: Floats, liabilities: Floats, *, short_sales: bool) -> Floats:
    """The tracking error when each year is met with weights fitted to the other years."""
    misses = [
        classes[year] @ least_tracking_error(*others, short_sales=short_sales) - liabilities[year]
        for year in range(len(classes))
        for others in [(np.delete(classes, year, axis=0), np.delete(liabilities, year, axis=0))]
    ]
    return np.asarray(np.std(misses, axis=0, ddof=1))


@cache
def _subsets(count: int) -> np.ndarray:
    return (np.arange(1, 2**count)[:, None] >> np.arange(count) & 1).astype(bool)


def _inverses(covariance: Floats, subsets: np.ndarray) -> Floats:
    """For each subset, the inverse of its first-order conditions, with zeros for the classes left out."""
    count = len(covariance)
    bordered = np.ones((count + 1, count + 1))
    # The tiny ridge keeps the equations solvable when two classes move as one.
    bordered[:count, :count], bordered[count, count] = covariance + 1e-10 * np.eye(count), 0
    used = np.column_stack([subsets, np.ones(len(subsets), dtype=bool)])
    both = used[:, :, None] & used[:, None, :]
    return np.linalg.inv(np.where(both, bordered, np.eye(count + 1))) * both
