"""Market rates on the day that each plan-year is valued."""

from dataclasses import dataclass, fields
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from models.panel import Floats, Mask

MATURITIES = np.arange(1, 61) / 2


def discount_factors(spot: Floats, times: Floats) -> Floats:
    """Prices of 1 due at `times`, from spot rates at `MATURITIES` (compounded half-yearly), flat past both ends."""
    within = np.clip(times, MATURITIES[0], MATURITIES[-1])
    # Most of a pension's payments lie past the curve's end and share one rate, so each rate is worked out once.
    maturities, maturity_of_time = np.unique(within, return_inverse=True)
    weights = np.maximum(1 - 2 * abs(MATURITIES[:, None] - maturities), 0)
    return np.exp(np.log1p(spot @ weights / 2)[..., maturity_of_time] * (-2 * times))


@dataclass(frozen=True)
class Market:
    """A row for each plan-year. NaN stands where the day has no such rate."""

    curve_date: NDArray[np.datetime64]
    nominal_spot: Floats
    real_spot: Floats
    par_10: Floats
    par_20: Floats
    par_30: Floats
    corporate_yield: Floats
    municipal_yield: Floats
    nominal_gap: Mask
    """The nominal curve leans on a maturity that Treasury did not quote that day."""
    real_gap: Mask
    municipal_proxy: Mask
    """The municipal yield is estimated from other series."""

    @classmethod
    def flat(cls, rate: Floats, real_rate: Floats) -> Self:
        """A market in which every maturity yields these yearly rates."""
        nominal, real = (2 * (np.sqrt(1 + np.asarray(yearly, dtype=float)) - 1) for yearly in (rate, real_rate))
        level, never = np.ones(len(MATURITIES)), np.zeros(len(nominal), dtype=bool)
        undated = np.full(len(nominal), "NaT", dtype="datetime64[D]")
        curves = np.outer(nominal, level), np.outer(real, level)
        return cls(undated, *curves, rate, rate, rate, rate, rate, never, never, never)

    def nominal_discount(self, times: Floats) -> Floats:
        return discount_factors(self.nominal_spot, times)

    def real_discount(self, times: Floats) -> Floats:
        return discount_factors(self.real_spot, times)

    def take(self, rows: NDArray[Any] | slice) -> Self:
        return type(self)(*(getattr(self, part.name)[rows] for part in fields(self)))
