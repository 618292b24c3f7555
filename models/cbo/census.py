"""A plan's members as columns."""

from dataclasses import dataclass, fields
from enum import IntEnum
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from models.panel import Floats


class Status(IntEnum):
    ACTIVE = 0
    DEFERRED = 1
    RETIRED = 2
    DISABLED = 3
    BENEFICIARY = 4


_DEFAULTS = {"status": Status.ACTIVE, "count": 1, "benefit": 0, "survivor_share": 0, "certain_years": 0}


@dataclass(frozen=True)
class Census:
    """A row for each member, or for `count` members who are alike. Amounts are one member's. NaN is not given."""

    status: Floats
    male: Floats
    """1 for a man, 0 for a woman."""
    age: Floats
    service: Floats
    pay: Floats
    """Pay for the year up to the valuation date."""
    balance: Floats
    """The member's own contributions, with interest."""
    benefit: Floats
    """The yearly pension of a member who is no longer active."""
    start_age: Floats
    survivor_share: Floats
    beneficiary_age: Floats
    certain_years: Floats
    count: Floats

    @classmethod
    def of(cls, **columns: ArrayLike) -> Self:
        """A census from the columns at hand. Members are active, one to a row, unless it says otherwise."""
        shape = np.shape(np.atleast_1d(columns["age"]))
        given = {part.name: np.nan for part in fields(cls)} | columns
        full = {name: np.broadcast_to(np.asarray(values, dtype=float), shape) for name, values in given.items()}
        return cls(**full | {name: np.nan_to_num(full[name], nan=usual) for name, usual in _DEFAULTS.items()})

    def __len__(self) -> int:
        return len(self.age)

    def take(self, rows: NDArray[Any] | slice) -> Self:
        return type(self)(*(getattr(self, part.name)[rows] for part in fields(self)))
