"""The plan's own ABO payments, fitted to all that it discloses, on the Treasury curves."""

from models import calibrated
from models.valuation import Case, Valuation, curve_flags

FLAGS = calibrated.FLAGS


def value(case: Case) -> Valuation:
    priced = case.market_value
    return Valuation(
        liability=priced.mvl,
        assets=case.panel["mva"],
        liability_low=priced.mvl_low,
        liability_high=priced.mvl_high,
        abo=case.fit.abo,
        market_abo=priced.mvl,
        normal_cost=priced.normal_cost,
        flags={**case.fit.flags, **curve_flags(case.market, priced.uses_real_curve, priced.real_curve_missing)},
    )
