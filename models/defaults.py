"""What is assumed where a plan does not say. Each value filled here is listed in `plan_years.assumed`."""

import numpy as np

from models.panel import Floats, Panel
from models.retired_share import predict_retired_share

REAL_RETURN = 0.045
REAL_WAGE_GROWTH = 0.005
MERIT_RAISES = 0.01
UNKNOWN_COLA = 0.015
USUAL_COLA_CAP = 0.03
RETIREMENT_AGE = 60.0
EARLIEST_RETIREMENT_AGE = 52.0
FULL_CAREER = 27.0

DEFAULTS: dict[str, str] = {
    "mva": "The actuarial value of assets stands in for their market value.",
    "cost_method": "Entry age normal, which four large plans in five use and GASB 67 requires.",
    "inflation": "The assumed return less 4.5 points, kept between 2.25% and 4%; or the rate of a full CPI COLA.",
    "wage_growth": "Inflation plus half a point, the median in the Public Plans Database.",
    "salary_growth": "Wage growth plus one point for merit and promotion.",
    "cola_type": "Capped CPI where a cap is given, none where the rate is 0, otherwise fixed.",
    "cola_rate": "0 for no COLA; inflation, up to any cap, for a CPI COLA; otherwise 1.5%, the mean of 40 large plans.",
    "cola_cap": "For a capped CPI COLA: its assumed rate where that is below inflation, otherwise at least 3%.",
    "retirement_age": "27 years after the average age at hire, kept between 52 and 60; without that age, 60.",
    "retired_share": "What is not the actives' share; else predicted from benefit payments and member counts.",
}
"""One line on each default, for readers."""


def fill_defaults(panel: Panel) -> Panel:
    """Fill what the methods need. Average age and service stay empty: each method has its own rule for their lack."""
    panel = panel.assume("cost_method", "entry_age_normal").assume("retirement_age", _retirement_age(panel))
    panel = panel.assume("inflation", _inflation(panel))
    panel = panel.assume("wage_growth", panel["inflation"] + REAL_WAGE_GROWTH)
    panel = panel.assume("salary_growth", panel["wage_growth"] + MERIT_RAISES)
    panel = panel.assume("cola_type", _cola_type(panel))
    panel = panel.assume("cola_cap", _cola_cap(panel))
    panel = panel.assume("cola_rate", _cola_rate(panel))
    return panel.assume("retired_share", _retired_share(panel))


def _retirement_age(panel: Panel) -> Floats:
    # Police and firefighters, who are hired young, retire on service long before Gold and Latter's 60.
    age = panel["active_avg_age"] - panel["active_avg_service"] + FULL_CAREER
    return np.clip(np.nan_to_num(age, nan=RETIREMENT_AGE), EARLIEST_RETIREMENT_AGE, RETIREMENT_AGE).round(1)


def _inflation(panel: Panel) -> Floats:
    assumed_return = np.where(panel.has("discount_rate"), panel["discount_rate"], panel["liability_rate"])
    usual = np.clip(np.nan_to_num(assumed_return, nan=0.075) - REAL_RETURN, 0.0225, 0.04).round(4)
    # Rates under 2% are a share of CPI, whatever the report calls them.
    follows_prices = (panel["cola_type"] == "cpi") & (panel["cola_rate"] >= 0.02)
    return np.where(follows_prices, panel["cola_rate"], usual)


def _cola_type(panel: Panel) -> np.ndarray:
    words = np.select([panel["cola_rate"] == 0, panel["cola_cap"] > 0], ["none", "cpi_capped"], "fixed")
    return words.astype(object)


def _cola_cap(panel: Panel) -> Floats:
    rate = panel["cola_rate"]
    cap_binds = (rate > 0) & (rate < panel["inflation"])
    return np.where(
        panel["cola_type"] == "cpi_capped", np.where(cap_binds, rate, np.fmax(rate, USUAL_COLA_CAP)), np.nan
    )


def _cola_rate(panel: Panel) -> Floats:
    kind, inflation = panel["cola_type"], panel["inflation"]
    return np.select(
        [kind == "none", kind == "cpi", kind == "cpi_capped"],
        [0.0, inflation, np.fmin(inflation, panel["cola_cap"])],
        UNKNOWN_COLA,
    )


def _retired_share(panel: Panel) -> Floats:
    return np.where(panel.has("active_share"), 1 - panel["active_share"], predict_retired_share(panel))
