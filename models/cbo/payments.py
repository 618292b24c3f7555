"""Members' expected payments, held in a form that is cheap to value."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from models.cbo.basis import YEARS_AHEAD
from models.panel import Floats, Mask

SINGLE_SUMS = np.eye(len(YEARS_AHEAD))


@dataclass(frozen=True)
class Payments:
    """Pairs of the amounts that start at each date (members by dates) and what 1 then pays (dates by years ahead).

    Their product, a row of payments for each member, is many times larger, and is formed only when asked for.
    """

    streams: list[tuple[Floats, Floats]]

    def value(self, discount: Floats) -> Floats:
        return np.sum([amounts @ (paid[: amounts.shape[1]] @ discount) for amounts, paid in self.streams], axis=0)

    def total(self, count: Floats) -> Floats:
        return np.sum([count @ amounts @ paid[: amounts.shape[1]] for amounts, paid in self.streams], axis=0)

    def by_member(self) -> Floats:
        return np.sum([amounts @ paid[: amounts.shape[1]] for amounts, paid in self.streams], axis=0)

    def at_least(self, balance: Floats, discount: Floats, *, exactly: Mask | bool = False) -> Self:
        """A member whose benefits are worth less than the contribution balance is owed that balance, at once."""
        refunded = ((self.value(discount) < balance) | exactly)[:, None]
        kept = [(amounts * ~refunded, paid) for amounts, paid in self.streams]
        return type(self)([*kept, (balance[:, None] * refunded, SINGLE_SUMS)])
