"""What fitting gives: a row for each plan-year."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, fields, is_dataclass
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from models.flows import Flows
from models.panel import Floats, Mask

FLAGS: dict[str, str] = {
    "sensitivities_not_reproduced": "The fitted payments miss a disclosed rate sensitivity by more than 0.1%.",
    "ldrom_not_reproduced": "The fitted payments miss the disclosed LDROM by more than 1%; it may be on another basis.",
    "duration_not_reached": "No membership with this share of retirees has the duration that the other figures imply.",
    "abo_active_set_aside": "The actives' ABO that you gave is under 5% or over 150% of their liability.",
    "pvab_set_aside": "The disclosed value of accumulated benefits is too far from the liability to share its basis.",
    "payments_not_reproduced": "First-year payments are under half or over twice those reported for the last year.",
    "valued_as_entry_age": "The liability is reported under an aggregate or frozen method and treated as entry age.",
}
"""What each of `Fit.flags` means, for readers."""


@dataclass(frozen=True)
class Indexing:
    """What it takes to put market inflation in place of the COLA that the plan assumes."""

    linked: Mask
    cola_rate: Floats
    inflation: Floats
    cap: Floats
    """NaN for full indexing."""
    earned_pensions: Floats
    """Pensions behind `Flows.active` that start in each year ahead."""
    accruing_pensions: Floats
    """Those behind `Flows.accrual`."""
    pension: Floats
    """What a pension of 1 pays in each year from its start."""


@dataclass(frozen=True)
class Doubts:
    """Errors that about nine cases in ten stay within."""

    duration: Floats
    """In years."""
    curvature: Floats
    conversion: Floats
    """As a share of the ABO."""
    cola: Floats
    """As a yearly rate of increase."""


@dataclass(frozen=True)
class Fit:
    """A plan-year with no liability or no rate has NaN, "" or False throughout."""

    flows: Flows
    rate: Floats
    abo: Floats
    conversion_factor: Floats
    conversion_basis: NDArray[Any]
    """Where the factor comes from: "given" by the user, implied by "pvab", or the "model"."""
    entry_age_liability: Floats
    """At `rate`, whatever the plan's own cost method."""
    entry_age_normal_cost: Floats
    flags: Mapping[str, Mask]
    indexing: Indexing
    doubts: Doubts

    def take(self, rows: NDArray[Any] | slice) -> Self:
        return combine([self], lambda arrays: arrays[0][rows])


def combine(records: Sequence[Any], join: Callable[[Sequence[NDArray[Any]]], NDArray[Any]]) -> Any:
    """One record from several of the same shape, with `join` applied to their matching arrays at any depth."""
    first = records[0]
    if isinstance(first, np.ndarray):
        return join(records)
    if is_dataclass(first):
        parts = (combine([getattr(record, part.name) for record in records], join) for part in fields(first))
        return type(first)(*parts)  # type: ignore[misc]
    return {name: combine([record[name] for record in records], join) for name in first}
