"""What a plan-year discloses, set against what a population would have disclosed."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from models.calibrated.duration import POINT, USUAL_CURVATURE
from models.calibrated.population import Basis, Membership, Population
from models.calibrated.solver import most_likely
from models.calibrated.workforce import USUAL_CAREER, USUAL_HIRING_GROWTH, final_pensions
from models.panel import Floats, Mask, Panel

PAYMENT_GROWTH = 1.04
"""From the year just reported to the first year ahead."""
FULL_TRUST = 1e4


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


class Evidence:
    """The disclosures of some plan-years, each with a liability, a rate and the columns of `with_durations`."""

    def __init__(self, panel: Panel) -> None:
        self.panel = panel
        self.own = Basis.of(panel, panel["liability_rate"], panel["cost_method"])
        self.ldrom_ratio = _believable_ldrom(panel)
        self._low = (
            Basis.of(panel, panel["ldrom_rate"], panel["cost_method"]) if panel.has("ldrom_rate").any() else None
        )
        self._entry_age = [
            Basis.of(panel, panel["duration_rate"] + shift, "entry_age_normal") for shift in (-POINT, 0.0, POINT)
        ]
        pensions = final_pensions(panel["salary_growth"], panel["wage_growth"])
        self._retiring = pensions.service * pensions.career
        self._priors = _priors(panel)
        self._values, self._deviations, self.trust = (
            np.stack([np.broadcast_to(cell, len(panel)) for cell in part], axis=1)
            for part in zip(*self._observations(), strict=True)
        )

    def best_membership(self) -> Membership:
        return self._membership(most_likely(self, np.zeros((len(self.panel), len(self._priors)))))

    def sensitivities(self, members: Membership) -> tuple[Floats, Floats]:
        """The entry-age liability a point below and a point above `duration_rate`, over that at the rate."""
        below, centre, above = (members.liability(basis) for basis in self._entry_age)
        return below / centre, above / centre

    def low_rate_liability(self, members: Membership) -> Floats:
        return members.liability(self._low) if self._low else np.full(len(self.panel), np.nan)

    def _membership(self, deviations: Floats) -> Membership:
        population = Population(*(prior.at(column) for prior, column in zip(self._priors, deviations.T, strict=True)))
        return Membership.of(population, self.own, self.panel["active_share"])

    def _observations(self) -> list[tuple[Floats, Floats | float, float]]:
        """Each figure, its standard deviation and how far it is trusted, in the order of `misfits`."""
        panel, has_ldrom = self.panel, ~np.isnan(self.ldrom_ratio)
        has_actives = np.where(panel["active_share"] > 0, 1.0, np.nan)
        predicted = panel["duration"] * panel["duration_error"] * np.where(has_ldrom, 0.6, 0.1)
        ldrom_is_lent = panel.borrowed("ldrom_ratio")
        return [
            (panel["duration"], np.where(panel["duration_disclosed"], 0.03, predicted), FULL_TRUST),
            (_credible_curvature(panel), 3.0, FULL_TRUST),
            (np.log(self.ldrom_ratio), np.where(ldrom_is_lent, 0.01, 0.001), FULL_TRUST),
            (_soft_log(PAYMENT_GROWTH * _positive(panel["benefit_payments"]) / panel["liability"]), 0.1, 2.0),
            (_soft_log(has_actives * _positive(panel["normal_cost"]) / panel["liability"]), 0.2, 2.0),
            (has_actives * panel["active_avg_age"], 1.0, 3.0),
            (has_actives * panel["active_avg_service"], 1.0, 3.0),
        ]

    def misfits(self, deviations: Floats) -> Floats:
        members = self._membership(deviations)
        below, above = (np.log(ratio) / POINT for ratio in self.sensitivities(members))
        modelled = [
            (below - above + self.panel["duration_side"] * (below + above)) / 2,
            (below + above) / POINT,
            np.log(self.low_rate_liability(members)),
            _soft_log(members.first_payments(self._retiring)),
            _soft_log(members.normal_cost(self.own)),
            *members.population.average_age_and_service(),
        ]
        misfits = (np.stack(modelled, axis=1) - self._values) / self._deviations
        return np.where(np.isnan(misfits), 0.0, misfits)

    def take(self, rows: Mask) -> Self:
        return type(self)(self.panel.take(rows))


def _priors(panel: Panel) -> list[Prior]:
    """In the order of `Population`'s fields."""
    return [
        Prior(70.0, 4.0, 42.0, 92.0),
        Prior(panel["retirement_age"], np.where(panel.known("retirement_age"), 0.3, 4.0), 36.0, 78.0),
        Prior(USUAL_CAREER, 4.0, 5.0, 40.0),
        Prior(USUAL_HIRING_GROWTH, 0.05, -0.25, 1.0),
        Prior(0.0, np.where(panel.known("cola_rate"), 0.006, 0.012), -0.05, 0.04),
    ]


def _credible_curvature(panel: Panel) -> Floats:
    """A slip of 0.1% in the assets added to both net liabilities moves it by 20, so extremes are not chased."""
    usual = USUAL_CURVATURE * np.minimum(panel["duration"], 15.0)
    return np.clip(panel["curvature"], usual - 28, usual + 38)


def _believable_ldrom(panel: Panel) -> Floats:
    fall = panel["liability_rate"] - panel["ldrom_rate"]
    fall = np.where(np.abs(fall) >= POINT / 4, fall, np.nan)
    midway = panel["liability_rate"] - fall / 2
    expected = panel["duration"] * np.exp(USUAL_CURVATURE * (panel["duration_rate"] - midway))
    implied = np.log(_positive(panel["ldrom_ratio"])) / fall / expected
    slack = np.minimum(0.08 + 2.5 * panel["duration_error"], 0.5)
    return np.where(np.abs(np.log(_positive(implied))) <= slack, panel["ldrom_ratio"], np.nan)


def _positive(values: Floats) -> Floats:
    return np.where(values > 0, values, np.nan)


def _soft_log(share_of_liability: Floats) -> Floats:
    """Relative errors, except among amounts too small to matter."""
    return np.log(share_of_liability + 0.003)
