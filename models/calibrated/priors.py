"""What a plan's population is taken to be before its disclosures are weighed."""

from dataclasses import dataclass

import numpy as np

from models.calibrated.workforce import USUAL_CAREER, USUAL_HIRING_GROWTH
from models.panel import Floats, Panel


@dataclass(frozen=True)
class Prior:
    """What is usual across plans, how far plans stray from it, and the limits that a fit can only approach."""

    usual: Floats | float
    spread: Floats | float
    low: float
    high: float

    def at(self, deviations: Floats) -> Floats:
        width = self.high - self.low
        place = np.clip((self.usual - self.low) / width, 0.01, 0.99)
        log_odds = np.log(place / (1 - place)) + deviations * self.spread / (width * place * (1 - place))
        return self.low + width * (1 + np.tanh(log_odds / 2)) / 2


def priors(panel: Panel) -> dict[str, Prior]:
    """One for each argument of `Population`."""
    retirement_spread = np.where(panel.known("retirement_age"), 0.3, 4.0)
    return {
        "retiree_age": Prior(70.0, 4.0, low=42.0, high=92.0),
        "retirement_age": Prior(panel["retirement_age"], retirement_spread, low=36.0, high=78.0),
        "career": Prior(USUAL_CAREER, 4.0, low=5.0, high=40.0),
        "hiring_growth": Prior(USUAL_HIRING_GROWTH, 0.05, low=-0.25, high=1.0),
        "drift": Prior(0.0, np.where(panel.known("cola_rate"), 0.006, 0.012), low=-0.05, high=0.04),
    }
