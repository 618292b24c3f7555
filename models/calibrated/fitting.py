"""Fit each plan-year's members to its disclosures, and project the payments behind their ABO."""

import numpy as np

from models.calibrated.conversion import choose_factor
from models.calibrated.doubts import doubts, is_spread_method
from models.calibrated.duration import POINT, with_durations
from models.calibrated.evidence import Evidence
from models.calibrated.payments import Payments, paid_out
from models.calibrated.population import Basis, Membership
from models.calibrated.result import Fit, Indexing, combine
from models.flows import TIMES, Flows
from models.panel import Floats, Mask, Panel
from models.regression import Regression

CHUNK = 400
"""Rows fitted together: few enough that their arrays stay in the processor's cache."""
SENSITIVITY_TOLERANCE = 0.001
LDROM_TOLERANCE = 0.01
LDROM_DURATION_ERROR = 0.25


def fit(panel: Panel, durations: Regression | None = None) -> Fit:
    """Takes the output of `models.inputs.prepare`. `durations` replaces the shipped regression, to cross-validate."""
    panel = _with_split(with_durations(panel, durations or Regression.shipped("duration")))
    rows = np.flatnonzero((panel["liability"] > 0) & panel.has("liability_rate"))
    chunks = np.array_split(rows, len(rows) // CHUNK + 1)
    return combine([_fit_rows(panel.take(chunk)) for chunk in chunks], lambda parts: _spread(parts, rows, len(panel)))


def _spread(parts: list[np.ndarray], rows: np.ndarray, count: int) -> np.ndarray:
    blank = {"f": np.nan, "b": False, "O": ""}[parts[0].dtype.kind]
    whole = np.full((count, *parts[0].shape[1:]), blank, dtype=parts[0].dtype)
    whole[rows] = np.concatenate(parts)
    return whole


def _with_split(panel: Panel) -> Panel:
    """Whoever is not active goes with the retirees."""
    share = np.where(panel.has("active_share"), panel["active_share"], 1 - panel["retired_share"])
    known = panel.known("active_share") | panel.known("retired_share")
    return panel.with_columns(active_share=np.clip(share, 0.0, 1.0), split_known=known)


def _fit_rows(panel: Panel) -> Fit:
    evidence = Evidence(panel)
    members = evidence.best_membership()
    payments = Payments(panel, members, evidence.own)
    rate, liability, share = panel["liability_rate"], panel["liability"], panel["active_share"]

    accumulated = Basis.of(panel, rate, "unit_credit").active_liability(members.population)
    factor, basis = choose_factor(panel, accumulated / evidence.own.active_liability(members.population))
    earned = payments.earned_pensions()
    value = np.vecdot(paid_out(earned, payments.pension), (1 + rate[:, None]) ** -TIMES)
    dollars = liability[:, None]
    level = (liability * share * factor / np.where(value > 0, value, 1.0))[:, None]
    earned, accruing = level * earned, dollars * payments.accruing_pensions()
    flows = Flows(
        retired=dollars * payments.retired,
        active=paid_out(earned, payments.pension),
        active_projected=paid_out(np.maximum(dollars * payments.final_pensions(), earned), payments.pension),
        accrual=paid_out(accruing, payments.pension),
        payroll=dollars * payments.payroll(),
        shifted_liability=dollars * payments.shifted_liability(),
    )
    duration_error, flags = _check(evidence, members)
    paid = (flows.retired[:, 0] + flows.active[:, 0] + 0.005 * liability) / (
        panel["benefit_payments"] + 0.005 * liability
    )
    flags["payments_not_reproduced"] = (paid < 0.5) | (paid > 2)
    flags["pvab_set_aside"] = panel.has("pvab_ratio") & (basis == "model") & (share > 0)
    flags["valued_as_entry_age"] = is_spread_method(panel)
    kind = panel["cola_type"]
    indexing = Indexing(
        (kind == "cpi") | (kind == "cpi_capped"),
        panel["cola_rate"],
        panel["inflation"],
        np.where(kind == "cpi_capped", panel["cola_cap"], np.nan),
        earned,
        accruing,
        payments.pension,
    )
    errors = doubts(panel, factor, basis, duration_error, flags["sensitivities_not_reproduced"])
    entry_age = Basis.of(panel, rate, "entry_age_normal")
    return Fit(
        flows=flows,
        rate=rate,
        abo=liability * (1 - share * (1 - factor)),
        conversion_factor=factor,
        conversion_basis=basis,
        entry_age_liability=liability * members.liability(entry_age),
        entry_age_normal_cost=liability * payments.cost_scale[:, 0] * members.normal_cost(entry_age),
        flags=flags,
        indexing=indexing,
        doubts=errors,
    )


def _check(evidence: Evidence, members: Membership) -> tuple[Floats, dict[str, Mask]]:
    """The error of the duration in years, and the disclosures that the membership does not bear out."""
    panel = evidence.panel
    below, above = evidence.sensitivities(members)
    miss = np.fmax(np.abs(below / panel["sensitivity_down"] - 1), np.abs(above / panel["sensitivity_up"] - 1))
    has_own = panel.has("sensitivity_rate") & ~panel.borrowed("sensitivity_rate")
    missed = has_own & ~(panel["duration_disclosed"] & (miss <= SENSITIVITY_TOLERANCE))
    has_ldrom = panel.has("ldrom_ratio") & panel.has("ldrom_rate") & ~panel.borrowed("ldrom_ratio")
    ldrom_met = np.abs(evidence.low_rate_liability(members) / panel["ldrom_ratio"] - 1) <= LDROM_TOLERANCE
    pinned = has_ldrom & ldrom_met & ~np.isnan(evidence.ldrom_ratio)
    duration = (np.log(below / above) + panel["duration_side"] * np.log(below * above)) / (2 * POINT)
    expected_error = panel["duration"] * panel["duration_error"]
    short = np.where(pinned, 0.0, np.abs(duration - panel["duration"]))
    error = np.hypot(np.where(pinned, np.minimum(expected_error, LDROM_DURATION_ERROR), expected_error), short)
    return error + np.where(missed & panel["duration_disclosed"], np.minimum(miss / POINT, 1.0), 0.0), {
        "sensitivities_not_reproduced": missed,
        "ldrom_not_reproduced": has_ldrom & ~ldrom_met,
        "duration_not_reached": short > np.maximum(expected_error, 1.0),
    }
