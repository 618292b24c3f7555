"""Mixes of asset classes with the least tracking error against liabilities.

`classes` holds yearly returns by year and asset class, `liabilities` by year and plan, `weights` by class and plan.
"""

import numpy as np

from models.panel import Floats, Mask


def tracking_error(weights: Floats, classes: Floats, liabilities: Floats) -> Floats:
    """The standard deviation of a mix's yearly return less the liability's."""
    return np.asarray(np.std(classes @ weights - liabilities, axis=0, ddof=1))


def least_tracking_error(classes: Floats, liabilities: Floats, *, short_sales: bool) -> Floats:
    """Weights that add up to 1.

    Without short sales, the answer is the unconstrained one on some subset of the classes. All plans share each
    subset's equations, so they are solved together: on every subset of a few classes, and then of one more for as long
    as some plan would gain by it.
    """
    assets, targets = classes - classes.mean(axis=0), liabilities - liabilities.mean(axis=0)
    covariance, moves_with = assets.T @ assets, assets.T @ targets
    if short_sales:
        return _optima(covariance, moves_with, np.ones((1, len(covariance)), dtype=bool))[0][0]
    tried = np.zeros(len(covariance), dtype=bool)
    wanted = (np.diag(covariance)[:, None] - 2 * moves_with).argmin(axis=0)
    while True:
        tried[wanted] = True
        candidates, errors = _optima(covariance, moves_with, _subsets(tried))
        best = np.where(candidates.min(axis=1) < 0, np.inf, errors).argmin(axis=0)
        weights = candidates[best, :, np.arange(len(best))].T
        slope = covariance @ weights - moves_with
        gain = ((weights * slope).sum(axis=0) - slope) * ~tried[:, None]
        wanted = gain.argmax(axis=0)[gain.max(axis=0) > 0]
        if not len(wanted):
            return weights


def held_out_tracking_error(classes: Floats, liabilities: Floats, *, short_sales: bool) -> Floats:
    """The tracking error when each year is met with weights fitted to the other years."""
    misses = []
    for year, others in enumerate(~np.eye(len(classes), dtype=bool)):
        weights = least_tracking_error(classes[others], liabilities[others], short_sales=short_sales)
        misses.append(classes[year] @ weights - liabilities[year])
    return np.asarray(np.std(misses, axis=0, ddof=1))


def _subsets(among: Mask) -> Mask:
    subsets = np.zeros((2 ** among.sum() - 1, len(among)), dtype=bool)
    subsets[:, among] = np.arange(1, len(subsets) + 1)[:, None] >> np.arange(among.sum()) & 1
    return subsets


def _optima(covariance: Floats, moves_with: Floats, subsets: Mask) -> tuple[Floats, Floats]:
    """For each subset, the best weights with short sales, and their squared error less a term common to all subsets."""
    count = len(covariance)
    conditions = np.ones((count + 1, count + 1))
    # The tiny ridge keeps the equations solvable when two classes move as one.
    conditions[:count, :count], conditions[count, count] = covariance + 1e-10 * np.eye(count), 0
    used = np.column_stack([subsets, np.ones(len(subsets), dtype=bool)])
    both = used[:, :, None] & used[:, None, :]
    inverses = np.linalg.inv(np.where(both, conditions, np.eye(count + 1))) * both
    solution = inverses @ np.vstack([moves_with, np.ones(moves_with.shape[1])])
    weights, multiplier = solution[:, :count], solution[:, count]
    return weights, -np.einsum("scp,cp->sp", weights, moves_with) - multiplier
