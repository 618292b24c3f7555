"""Monotone cubic interpolation (Fritsch and Butland 1984), with the same results as SciPy's `PchipInterpolator`.

Importing SciPy's takes longer than bootstrapping every curve since 1990.
"""

import numpy as np

from models.panel import Floats


def monotone_cubic(knots: Floats, values: Floats, points: Floats) -> Floats:
    """For each row of `values`, the curve through them at `points`, which lie within the rising `knots`."""
    slopes = _slopes(np.diff(knots), np.diff(values) / np.diff(knots))
    left = np.searchsorted(knots[1:-1], points, side="right")
    width = np.diff(knots)[left]
    t = (points - knots[left]) / width
    level = values[:, left] + np.diff(values)[:, left] * (t**2 * (3 - 2 * t))
    return level + slopes[:, left] * (width * t * (1 - t) ** 2) - slopes[:, left + 1] * (width * t**2 * (1 - t))


def _slopes(widths: Floats, secants: Floats) -> Floats:
    """At each inner knot, a weighted harmonic mean of the secants either side, or 0 where the values turn."""
    if len(widths) == 1:
        return np.repeat(secants, 2, axis=1)
    before, after = secants[:, :-1], secants[:, 1:]
    weight_before, weight_after = 2 * widths[1:] + widths[:-1], widths[1:] + 2 * widths[:-1]
    steady = before * after > 0
    divisor = np.where(steady, weight_before * after + weight_after * before, np.inf)
    inner = (weight_before + weight_after) * before * after / divisor
    return np.column_stack([_end_slope(widths, secants), inner, _end_slope(widths[::-1], secants[:, ::-1])])


def _end_slope(widths: Floats, secants: Floats) -> Floats:
    """The slope of the parabola through the first three knots, kept from overshooting."""
    first, second = secants[:, 0], secants[:, 1]
    slope = first + (first - second) * widths[0] / (widths[0] + widths[1])
    return np.clip(slope, np.minimum(0, 3 * first), np.maximum(0, 3 * first))
