"""Gold and Latter's (2009) third question: what the benefits earned in a year are worth at market."""

from dataclasses import dataclass

import numpy as np

from models.calibrated import market_value
from models.discounting import present_value
from models.flows import TIMES
from models.panel import Floats, Mask, Panel
from models.valuation import Case

YEAR_IN_DAYS = (350, 380)


@dataclass(frozen=True)
class Accruals:
    """A row for each plan-year; NaN where the plan was not valued a year before."""

    previous_mvl: Floats
    liability_return: Floats
    market_value_of_accruals: Floats
    flags: dict[str, Mask]


def market_value_of_accruals(mvl: Floats, previous_mvl: Floats, payments: Floats, liability_return: Floats) -> Floats:
    """MVΔAB = MVL(t) - MVL(t-1)(1 + r) + P(1 + r/2)."""
    return mvl - previous_mvl * (1 + liability_return) + payments * (1 + liability_return / 2)


def liability_return(previous_mvl: Floats, payments: Floats, new_discount: Floats) -> Floats:
    """The return on last year's expected payments: the first is paid, and the rest, a year nearer, are repriced."""
    paid, remaining = payments[:, 0], present_value(payments[:, 1:], new_discount[:, :-1])
    return (remaining + paid - previous_mvl) / (previous_mvl - paid / 2)


def year_on_year(case: Case) -> Accruals:
    """For plan-years in order of plan and year."""
    panel, mvl = case.panel, case.market_value.mvl
    before = np.maximum(np.arange(len(panel)) - 1, 0)
    days = (panel["as_of"] - panel["as_of"][before]) / np.timedelta64(1, "D")
    follows = (panel["plan_id"] == panel["plan_id"][before]) & (days >= YEAR_IN_DAYS[0]) & (days <= YEAR_IN_DAYS[1])
    follows &= ~panel.has("not_valued_because")[before]
    previous_mvl = np.where(follows, mvl[before], np.nan)
    # Last year's promises, with their COLAs as this year's market prices them.
    promised = market_value(case.fit.take(before), case.market).payments
    earned = liability_return(previous_mvl, promised, case.market.nominal_discount(TIMES))
    paid = np.where(panel.has("benefit_payments"), panel["benefit_payments"], promised[:, 0])
    flags = _changes(panel, panel.take(before)) | {"payments_estimated": ~panel.has("benefit_payments")}
    return Accruals(
        previous_mvl=previous_mvl,
        liability_return=earned,
        market_value_of_accruals=market_value_of_accruals(mvl, previous_mvl, paid, earned),
        flags={name: rows & follows for name, rows in flags.items()},
    )


def _changes(now: Panel, before: Panel) -> dict[str, Mask]:
    """What else moved the estimate between the two years, and so passes for benefits earned."""
    return {
        "rate_changed": now["liability_rate"] != before["liability_rate"],
        "cola_changed": (now["cola_type"] != before["cola_type"]) | (now["cola_rate"] != before["cola_rate"]),
        "cost_method_changed": (now["cost_method"] != before["cost_method"]) | (now["basis"] != before["basis"]),
    }
