"""What every valuation method takes and gives."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from models.calibrated import Fit, MarketValue, market_value
from models.market import Market
from models.panel import Floats, Mask, Panel

FLAGS = {
    "nominal_curve_gap": "Treasury quoted no 20-year or no 30-year yield that day, so that part is filled.",
    "real_curve_gap": "Treasury quoted no 20-year or no 30-year real yield that day, so that part is filled.",
    "no_real_curve": "The day has no real curve, so a COLA that follows prices is valued at the plan's assumed rate.",
    "unusual_result": "The North Ratio, or the MVL against the reported liability, is far outside the usual range.",
}
"""Flags that several methods raise. A method lists its own in a `FLAGS` of its module."""


@dataclass(frozen=True)
class Case:
    """Plan-years, their fitted cash flows and their markets, row for row."""

    panel: Panel
    fit: Fit
    market: Market

    @cached_property
    def market_value(self) -> MarketValue:
        return market_value(self.fit, self.market)


@dataclass(frozen=True)
class Valuation:
    """A row for each plan-year, named as in the `valuations` table. `liability` is NaN where an input is lacking."""

    liability: Floats
    assets: Floats
    liability_low: Floats | None = None
    liability_high: Floats | None = None
    abo: Floats | None = None
    market_abo: Floats | None = None
    normal_cost: Floats | None = None
    discount_rate: Floats | None = None
    depletion_year: Floats | None = None
    flags: Mapping[str, Mask] = field(default_factory=dict)
    uses_market: bool = True


def is_rolled(panel: Panel) -> Mask:
    """The reported figures are of another date than the plan-year."""
    return panel.has("liability_date") & (panel["liability_date"] != panel["as_of"])


def curve_flags(market: Market, uses_real_curve: Mask, real_curve_missing: Mask) -> dict[str, Mask]:
    return {
        "nominal_curve_gap": market.nominal_gap,
        "real_curve_gap": uses_real_curve & market.real_gap,
        "no_real_curve": real_curve_missing,
    }
