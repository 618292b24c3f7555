"""Fit each plan-year's members to its disclosures, and project the payments behind their ABO."""

from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import numpy as np
from numpy.typing import NDArray

from models.calibrated.checks import Agreement, payments_missed
from models.calibrated.conversion import choose_factor, conversion_features
from models.calibrated.doubts import doubts, is_spread_method
from models.calibrated.duration import with_durations
from models.calibrated.evidence import Evidence
from models.calibrated.payments import Payments
from models.calibrated.population import Basis
from models.calibrated.result import Fit, combine
from models.conversion import active_share
from models.panel import Panel
from models.regression import Regression, shipped

CHUNK = 1100
"""Rows fitted together: enough to keep NumPy busy, few enough to keep memory low."""
THREADS = 2


def fit(panel: Panel, regressions: Mapping[str, Regression] | None = None) -> Fit:
    """Takes the output of `models.inputs.prepare`. `regressions` replace shipped ones by name, to cross-validate."""
    regressions = {**shipped(), **(regressions or {})}
    panel = _with_split(with_durations(panel, regressions["duration"]))
    rows = np.flatnonzero((panel["liability"] > 0) & panel.has("liability_rate"))
    chunks = np.array_split(rows, len(rows) // CHUNK + 1)

    def with_blank_rows(parts: Sequence[NDArray[Any]]) -> NDArray[Any]:
        blank = {"f": np.nan, "b": False, "O": ""}[parts[0].dtype.kind]
        whole = np.full((len(panel), *parts[0].shape[1:]), blank, dtype=parts[0].dtype)
        for chunk, part in zip(chunks, parts, strict=True):
            whole[chunk] = part
        return whole

    with ThreadPoolExecutor(THREADS) as pool:
        fits = list(pool.map(lambda chunk: _fit_rows(panel.take(chunk), regressions["conversion"]), chunks))
    return combine(fits, with_blank_rows)


def _with_split(panel: Panel) -> Panel:
    """Whoever is not active goes with the retirees."""
    known = panel.known("active_share") | panel.known("retired_share")
    return panel.with_columns(active_share=np.clip(active_share(panel), 0.0, 1.0), split_known=known)


def _fit_rows(panel: Panel, conversion: Regression) -> Fit:
    evidence = Evidence(panel)
    members = evidence.best_membership()
    agreement = Agreement.of(evidence, members)
    factor, basis = choose_factor(panel, conversion_features(panel, members.population, evidence.own), conversion)
    rate, liability, share = panel["liability_rate"], panel["liability"], panel["active_share"]
    payments = Payments(panel, members, evidence.own, active_abo=liability * share * factor)
    flows, entry_age = payments.flows(), Basis.of(panel, rate, "entry_age_normal")
    errors = doubts(panel, factor, basis, agreement)
    return Fit(
        flows=flows,
        rate=rate,
        abo=liability * (1 - share * (1 - factor)),
        conversion_factor=factor,
        conversion_basis=basis,
        entry_age_liability=liability * members.liability(entry_age),
        entry_age_normal_cost=liability * payments.cost_scale[:, 0] * members.normal_cost(entry_age),
        flags={
            "sensitivities_not_reproduced": agreement.sensitivities_missed,
            "ldrom_not_reproduced": agreement.ldrom_missed,
            "duration_not_reached": agreement.duration_shortfall > 1.0,
            "abo_active_set_aside": panel.has("abo_active") & (basis != "given") & (panel["abo_active"] + share > 0),
            "pvab_set_aside": panel.has("pvab_ratio") & (basis == "model") & (share > 0),
            "payments_not_reproduced": payments_missed(panel, flows.retired[:, 0] + flows.active[:, 0]),
            "valued_as_entry_age": is_spread_method(panel),
        },
        indexing=payments.indexing(),
        doubts=errors,
    )
