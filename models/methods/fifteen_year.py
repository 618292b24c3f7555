"""Norcross (2013): the accrued liability as one payment 15 years off, discounted at the Treasury yield."""

import numpy as np

from models.market import Market
from models.panel import Floats
from models.valuation import Case, Valuation, is_rolled

YEARS = 15


def fifteen_year_yield(market: Market) -> Floats:
    """The mean of the 10- and 20-year par yields, to the basis point, a half rounded up as in the paper."""
    basis_points = np.round((market.par_10 + market.par_20) / 2 * 1e4, 6)
    return np.floor(basis_points + 0.5) / 1e4


def value(case: Case) -> Valuation:
    panel, treasury = case.panel, fifteen_year_yield(case.market)
    # Actuarial assets are of the liability's own date, so they cannot stand beside a rolled liability.
    no_actuarial_assets = is_rolled(panel) | ~panel.has("reported_assets")
    return Valuation(
        liability=panel["liability"] * ((1 + panel["liability_rate"]) / (1 + treasury)) ** YEARS,
        assets=np.where(no_actuarial_assets, panel["mva"], panel["reported_assets"]),
        discount_rate=treasury,
        flags={"nominal_curve_gap": case.market.nominal_gap},
    )
