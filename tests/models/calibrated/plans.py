"""Plans for the tests of the calibrated method."""

import numpy as np
from hypothesis import strategies as st

from models.calibrated import fit, market_value
from models.discounting import flat_discount, present_value
from models.flows import RATE_SHIFTS
from tests.cases import PLAN, flat_market, panel_of

BARE = dict.fromkeys(set(PLAN) - {"as_of", "aal", "mva", "discount_rate"})
"""Changes that leave only a liability, its rate and the assets."""

DOLLARS = ("aal", "aal_retired", "aal_active", "ava", "mva", "payroll", "benefit_payments", "normal_cost")


def fit_of(*changes):
    return fit(panel_of(*changes))


def priced(*changes, rate=0.04, real_rate=0.015):
    fitted = fit_of(*changes)
    return market_value(fitted, flat_market(rate, real_rate, len(fitted.abo)))


def worth(payments, rate):
    return present_value(payments, flat_discount(np.broadcast_to(rate, len(payments))))


def shifted(fitted, shift):
    return fitted.flows.shifted_liability[:, np.isclose(RATE_SHIFTS, shift).argmax()]


def sensitivities(down, up, rate=0.075):
    """A GASB disclosure with the liability at these multiples a point lower and higher."""
    net = {"npl_minus_1": down and down * 1000e6 - 750e6, "npl_plus_1": up and up * 1000e6 - 750e6}
    return {"tpl": 1000e6, "gasb_discount_rate": rate, **net}


def maybe(low, high):
    return st.none() | st.floats(low, high)


def maybe_dollars(most):
    return st.none() | st.integers(0, int(most)).map(float)


def plans(cola_types=("none", "fixed", "cpi", "cpi_capped", "other", None)):
    """Changes to the usual plan, each possible alone but often absurd together."""
    methods = ["entry_age_normal", "projected_unit_credit", "unit_credit", "aggregate", "frozen_entry_age", None]
    return st.fixed_dictionaries(
        {
            "aal_retired": maybe_dollars(1000e6),
            "aal_active": st.none(),
            "discount_rate": st.floats(0.03, 0.09),
            "cost_method": st.sampled_from(methods),
            "cola_type": st.sampled_from(cola_types),
            "cola_rate": maybe(0, 0.04),
            "salary_growth": maybe(0, 0.1),
            "payroll": maybe_dollars(2000e6),
            "benefit_payments": maybe_dollars(400e6),
            "normal_cost": maybe_dollars(300e6),
            "active_avg_age": maybe(20, 75),
            "active_avg_service": maybe(0, 50),
            "retirement_age": maybe(38, 75),
        }
    )
