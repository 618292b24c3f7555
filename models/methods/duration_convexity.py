"""Jones, Murphy and Zorn (2010): ABO x (1 + dD + d²C/2), where d is the assumed return less the 30-year yield."""

import numpy as np

from models.discounting import convexity, duration, flat_discount, present_value
from models.panel import Floats
from models.valuation import Case, Valuation


def second_order_value(payments: Floats, rate: Floats, new_rate: Floats) -> Floats:
    """The payments' value at `new_rate`, estimated from their value, duration and convexity at `rate`."""
    discount, fall = flat_discount(rate), rate - new_rate
    change = fall * duration(payments, discount) + fall**2 * convexity(payments, discount) / 2
    worth = present_value(payments, discount)
    return np.where(worth == 0, 0 * fall, worth * (1 + change))


def value(case: Case) -> Valuation:
    flows, rate, treasury = case.fit.flows, case.fit.rate, case.market.par_30
    mvl = second_order_value(flows.retired, rate, treasury) + second_order_value(flows.active, rate, treasury)
    return Valuation(
        liability=mvl,
        assets=case.panel["mva"],
        abo=case.fit.abo,
        market_abo=mvl,
        discount_rate=treasury,
        flags={"nominal_curve_gap": case.market.nominal_gap},
    )
