"""Regressions across plans that make do with whichever inputs a plan-year has."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np

from models.panel import Floats

COEFFICIENTS = Path(__file__).with_name("coefficients.json")
"""Written by benchmarks/fit_calibrated.py."""

Features = Mapping[str, Floats]


@dataclass(frozen=True)
class Equation:
    intercept: float
    slopes: Mapping[str, float]
    error: float
    """Nine predictions in ten came this close, for plans that the equation was not fitted on."""

    def predict(self, features: Features) -> Floats:
        """NaN where a feature is missing."""
        rows = len(next(iter(features.values())))
        return sum((slope * features[name] for name, slope in self.slopes.items()), np.full(rows, self.intercept))


@dataclass(frozen=True)
class Regression:
    """Equations from the best informed to the least. A row takes the first for which it has every feature."""

    equations: Sequence[Equation]

    def predict(self, features: Features) -> tuple[Floats, Floats]:
        """Each row's prediction, and the error of the equation that gave it."""
        predictions = np.stack([equation.predict(features) for equation in self.equations], axis=1)
        first = np.isfinite(predictions).argmax(axis=1)
        errors = np.array([equation.error for equation in self.equations])
        return predictions[np.arange(len(first)), first], errors[first]


@cache
def shipped() -> Mapping[str, Regression]:
    named = json.loads(COEFFICIENTS.read_text("utf-8"))
    return {name: Regression([Equation(**equation) for equation in equations]) for name, equations in named.items()}
