"""Readers' names for fields, methods and flags. One that is not listed here goes by its own name."""

from functools import cache
from importlib import import_module

from models.defaults import DEFAULTS
from models.methods import flag_meanings, method_names

LABELS = {
    "aal": "Accrued liability",
    "discount_rate": "Assumed return",
    "tpl": "Total pension liability",
    "gasb_discount_rate": "GASB discount rate",
    "mva": "Market assets",
    "ava": "Actuarial assets",
    "aal_retired": "Liability for retirees",
    "aal_active": "Liability for active members",
    "retired_share": "Retirees' share of the liability",
    "npl_minus_1": "Net liability, one point lower",
    "npl_plus_1": "Net liability, one point higher",
    "pvab": "Value of accumulated benefits",
    "ldrom": "Low-default-risk measure",
    "ldrom_rate": "Rate of that measure",
    "abo_active": "Active members' ABO",
    "conversion_factor": "Conversion factor",
    "cost_method": "Cost method",
    "cola_type": "Kind of COLA",
    "cola_rate": "COLA rate",
    "cola_cap": "COLA cap",
    "inflation": "Inflation",
    "wage_growth": "Wage growth",
    "salary_growth": "One member's yearly raise",
    "payroll": "Payroll",
    "benefit_payments": "Benefits paid",
    "normal_cost": "Normal cost",
    "contributions": "Contributions",
    "active_count": "Active members",
    "retiree_count": "People being paid",
    "active_avg_age": "Actives' average age",
    "active_avg_service": "Actives' average service",
    "retirement_age": "Retirement age",
}
"""In the order in which they are shown."""

METHODS = {
    "reported": "As reported",
    "calibrated": "Calibrated",
    "gold_latter": "Gold and Latter",
    "duration_convexity": "Duration and convexity",
    "fifteen_year": "Fifteen-year rule",
    "riskless_pbo": "Riskless PBO",
    "corporate": "Corporate yield",
    "gasb67_blended": "GASB 67 blended rate",
}

_WORDS = {"cpi": "follows prices", "cpi_capped": "follows prices, capped"}

_OTHER_YEAR = "This year's rate is not given, so the plan's nearest known rate stands in for it."
ASSUMPTIONS = DEFAULTS | {"discount_rate": _OTHER_YEAR, "gasb_discount_rate": _OTHER_YEAR}

_INPUT_FLAGS = {
    "liability_rolled": "The liability was reported for another date than the assets, and is rolled to theirs.",
    "sensitivities_unusable": "The disclosed rate sensitivities are impossible beside the liability, and are not used.",
    "split_unusable": "The disclosed split between retirees and active members is impossible, and is not used.",
}


def in_words(name: str) -> str:
    return _WORDS.get(name) or name.replace("_", " ")


def field_label(field: str) -> str:
    return LABELS.get(field) or in_words(field).capitalize()


def method_title(method: str) -> str:
    return METHODS.get(method) or in_words(method).capitalize()


@cache
def method_summary(method: str) -> str:
    """The first line of the method's module."""
    summary = import_module(f"models.methods.{method}").__doc__ if method in method_names() else None
    return (summary or "").partition("\n")[0]


@cache
def flag_meaning(flag: str) -> str:
    return (_INPUT_FLAGS | flag_meanings()).get(flag) or f"{in_words(flag).capitalize()}."
