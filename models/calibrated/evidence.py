"""What a plan-year discloses, set against what a population would have disclosed."""

from typing import NamedTuple, Self

import numpy as np

from models.calibrated.duration import POINT, USUAL_CURVATURE, within
from models.calibrated.population import Basis, Membership, Population
from models.calibrated.priors import priors
from models.calibrated.solver import most_likely
from models.calibrated.workforce import final_pensions
from models.panel import Floats, Mask, Panel
from models.retired_share import payment_ratio

PAYMENT_GROWTH = 1.04
"""From the year just reported to the first year ahead."""


class Figure(NamedTuple):
    value: Floats
    """NaN where the plan gives none."""
    tolerance: Floats | float
    """The standard deviation of an honest misfit."""
    trust: float = 1e4
    """A misfit beyond this many tolerances is put down to the figure rather than to the population."""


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
        self._priors = priors(panel)
        self._figures = _figures(panel, self.ldrom_ratio)
        self.trust = np.array([figure.trust for figure in self._figures.values()])

    def best_membership(self) -> Membership:
        return self._membership(most_likely(self, np.zeros((len(self.panel), len(self._priors)))))

    def sensitivities(self, members: Membership) -> tuple[Floats, Floats]:
        """The entry-age liability a point below and a point above `duration_rate`, over that at the rate."""
        below, centre, above = (members.liability(basis) for basis in self._entry_age)
        return below / centre, above / centre

    def duration(self, below: Floats, above: Floats) -> Floats:
        """From the sensitivities, on the same side of the rate as the duration sought."""
        return (np.log(below / above) + self.panel["duration_side"] * np.log(below * above)) / (2 * POINT)

    def low_rate_liability(self, members: Membership) -> Floats:
        return members.liability(self._low) if self._low else np.full(len(self.panel), np.nan)

    def misfits(self, unknowns: Floats) -> Floats:
        members = self._membership(unknowns)
        below, above = self.sensitivities(members)
        age, service = members.population.average_age_and_service()
        modelled = {
            "duration": self.duration(below, above),
            "curvature": np.log(below * above) / POINT**2,
            "ldrom": np.log(self.low_rate_liability(members)),
            "payments": _soft_log(members.first_payments(self._retiring)),
            "normal_cost": _soft_log(members.normal_cost(self.own)),
            "age": age,
            "service": service,
        }
        misfits = np.stack([(modelled[name] - f.value) / f.tolerance for name, f in self._figures.items()], axis=1)
        return np.where(np.isnan(misfits), 0.0, misfits)

    def take(self, rows: Mask) -> Self:
        return type(self)(self.panel.take(rows))

    def _membership(self, unknowns: Floats) -> Membership:
        named = zip(self._priors.items(), unknowns.T, strict=True)
        population = Population(**{name: prior.at(deviations) for (name, prior), deviations in named})
        return Membership.of(population, self.own, self.panel["active_share"])


def _figures(panel: Panel, ldrom_ratio: Floats) -> dict[str, Figure]:
    disclosed, has_ldrom = panel["duration_disclosed"], ~np.isnan(ldrom_ratio)
    # A predicted duration has already weighed payments and normal cost, and predicts better than the population does
    # from them. It gives way only to an LDROM.
    predicted = panel["duration"] * panel["duration_error"] * np.where(has_ldrom, 0.6, 0.1)
    ldrom_tolerance = np.select([panel.borrowed("ldrom_ratio"), disclosed], [0.01, 0.003], 0.001)
    payments, cost = payment_ratio(panel), within(panel["normal_cost"] / panel["liability"], 1e-9, 1.0)
    has_actives = np.where(panel["active_share"] > 0, 1.0, np.nan)
    return {
        "duration": Figure(panel["duration"], np.where(disclosed, 0.03, predicted)),
        "curvature": Figure(_credible_curvature(panel), np.where(has_ldrom, 6.0, 3.0)),
        "ldrom": Figure(np.log(ldrom_ratio), ldrom_tolerance),
        "payments": Figure(_soft_log(PAYMENT_GROWTH * payments), 0.05, trust=2.0),
        "normal_cost": Figure(_soft_log(has_actives * cost), 0.2, trust=2.0),
        "age": Figure(has_actives * panel["active_avg_age"], 1.0, trust=3.0),
        "service": Figure(has_actives * panel["active_avg_service"], 1.0, trust=3.0),
    }


def _credible_curvature(panel: Panel) -> Floats:
    """A slip of 0.1% in the assets added to both net liabilities moves it by 20, so extremes are not chased."""
    usual = USUAL_CURVATURE * np.minimum(panel["duration"], 15.0)
    return np.clip(panel["curvature"], usual - 28, usual + 38)


def _believable_ldrom(panel: Panel) -> Floats:
    """NaN where it implies a duration far from the one sought: a plan may give its LDROM on another cost method."""
    fall = panel["liability_rate"] - panel["ldrom_rate"]
    fall = np.where(np.abs(fall) >= POINT / 4, fall, np.nan)
    midway = panel["liability_rate"] - fall / 2
    expected = panel["duration"] * np.exp(USUAL_CURVATURE * (panel["duration_rate"] - midway))
    implied = np.log(panel["ldrom_ratio"]) / fall
    slack = np.exp(np.minimum(0.08 + 2.5 * panel["duration_error"], 0.5))
    return np.where((implied >= expected / slack) & (implied <= expected * slack), panel["ldrom_ratio"], np.nan)


def _soft_log(share_of_liability: Floats) -> Floats:
    """Relative errors, except among amounts too small to matter."""
    return np.log(share_of_liability + 0.003)
