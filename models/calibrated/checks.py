"""How well a fitted membership bears out the plan's disclosures."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from models.calibrated.evidence import Evidence
from models.calibrated.population import Membership
from models.panel import Floats, Mask, Panel

SENSITIVITY_TOLERANCE = 0.001
LDROM_TOLERANCE = 0.01


@dataclass(frozen=True)
class Agreement:
    sensitivities_missed: Mask
    ldrom_missed: Mask
    ldrom_met: Mask
    duration_shortfall: Floats
    """Years between the membership's duration and the one sought, unless an LDROM settled it."""

    @classmethod
    def of(cls, evidence: Evidence, members: Membership) -> Self:
        panel = evidence.panel
        below, above = evidence.sensitivities(members)
        miss = np.fmax(np.abs(below / panel["sensitivity_down"] - 1), np.abs(above / panel["sensitivity_up"] - 1))
        reproduced = panel["duration_disclosed"] & (miss <= SENSITIVITY_TOLERANCE)
        has_ldrom = _is_own(panel, "ldrom_ratio")
        close = np.abs(evidence.low_rate_liability(members) / panel["ldrom_ratio"] - 1) <= LDROM_TOLERANCE
        ldrom_met = has_ldrom & close & ~np.isnan(evidence.ldrom_ratio)
        shortfall = np.where(ldrom_met, 0.0, np.abs(evidence.duration(below, above) - panel["duration"]))
        return cls(_is_own(panel, "sensitivity_rate") & ~reproduced, has_ldrom & ~close, ldrom_met, shortfall)


def payments_missed(panel: Panel, first_payments: Floats) -> Mask:
    """Half a percent of the liability is added to both, since a young plan's few payments can double in a year."""
    slack = 0.005 * panel["liability"]
    ratio = (first_payments + slack) / (panel["benefit_payments"] + slack)
    return (ratio < 0.5) | (ratio > 2)


def _is_own(panel: Panel, name: str) -> Mask:
    return panel.has(name) & ~panel.borrowed(name)
