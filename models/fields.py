"""Every figure that can be known about a plan at a date: its name, unit, meaning and possible range."""

from dataclasses import dataclass
from typing import Literal

Unit = Literal["dollars", "rate", "share", "count", "years", "word", "date"]


@dataclass(frozen=True)
class Field:
    """A value outside `low` to `high`, or a word not in `words`, is impossible for any plan."""

    unit: Unit
    meaning: str
    low: float = 0.0
    high: float = 5e12
    words: tuple[str, ...] = ()

    @property
    def is_number(self) -> bool:
        return self.unit not in ("word", "date")


COST_METHODS = ("entry_age_normal", "projected_unit_credit", "unit_credit", "aggregate", "frozen_entry_age")
COLA_TYPES = ("none", "fixed", "cpi", "cpi_capped", "other")

PLAN_FIELDS: dict[str, Field] = {
    "aal": Field("dollars", "Actuarial accrued liability of the funding valuation, pensions only"),
    "aal_retired": Field("dollars", "Part of the accrued liability owed to retirees and beneficiaries"),
    "aal_active": Field("dollars", "Part of the accrued liability owed to active members, own contributions included"),
    "ava": Field("dollars", "Actuarial (smoothed) value of assets"),
    "mva": Field("dollars", "Market value of the net assets held for pensions"),
    "discount_rate": Field("rate", "Investment return assumed in the funding valuation", 0.005, 0.12),
    "inflation": Field("rate", "Assumed price inflation", 0.0, 0.08),
    "wage_growth": Field("rate", "Assumed general growth of wages or payroll", 0.0, 0.10),
    "salary_growth": Field("rate", "Assumed yearly raise of one member, merit included", 0.0, 0.15),
    "cost_method": Field("word", "Actuarial cost method of the funding valuation", words=COST_METHODS),
    "cola_type": Field("word", "How most pensions rise after retirement", words=COLA_TYPES),
    "cola_rate": Field("rate", "Yearly increase after retirement that the valuation assumes", 0.0, 0.08),
    "cola_cap": Field("rate", "Most that an inflation-linked pension can rise in a year", 0.0, 0.15),
    "payroll": Field("dollars", "Yearly pay of active members"),
    "active_count": Field("count", "Active members", 0, 5e6),
    "retiree_count": Field("count", "People being paid, beneficiaries and the disabled included", 0, 5e6),
    "active_avg_age": Field("years", "Average age of active members", 20, 75),
    "active_avg_service": Field("years", "Average service of active members", 0, 50),
    "retirement_age": Field("years", "Age at which active members are expected to retire", 38, 75),
    "benefit_payments": Field("dollars", "Pensions paid in the year"),
    "normal_cost": Field("dollars", "Cost of the year's service on the plan's own method, members' part included"),
    "contributions": Field("dollars", "Contributions received in the year, from employers and members"),
    "tpl": Field("dollars", "Total pension liability of the whole plan under GASB 67/68"),
    "gasb_discount_rate": Field("rate", "Single discount rate behind the total pension liability", 0.005, 0.12),
    "npl_minus_1": Field("dollars", "Net pension liability at one point below the GASB rate", -5e12),
    "npl_plus_1": Field("dollars", "Net pension liability at one point above the GASB rate", -5e12),
    "pvab": Field("dollars", "Present value of accumulated benefits, vested and not (FAS 35, ASC 960)"),
    "ldrom": Field("dollars", "Low-default-risk obligation measure (ASOP 4)"),
    "ldrom_rate": Field("rate", "Discount rate behind the low-default-risk obligation measure", 0.0, 0.10),
    "conversion_factor": Field("share", "Active members' ABO as a share of their accrued liability", 0.05, 1.5),
    "abo_active": Field("dollars", "Value of the benefits that active members have earned on today's pay and service"),
    "curve_date": Field("date", "Day of the Treasury curves on which the plan-year is valued"),
}
"""The fields that are columns of `plan_years` and of a typed-plans file."""

ASSET_CLASSES = (
    "equity",
    "fixed_income",
    "real_estate",
    "private_equity",
    "hedge_funds",
    "commodities",
    "other_alternatives",
    "cash",
)

INVESTMENT_FIELDS: dict[str, Field] = {
    "investment_return": Field("rate", "Return on the plan's assets over the year", -0.6, 0.6),
    **{f"share_{name}": Field("share", f"Share of assets in {name}", -0.5, 1.5) for name in ASSET_CLASSES},
    **{f"return_{name}": Field("rate", f"Return on {name} over the year", -0.95, 2.0) for name in ASSET_CLASSES},
}
"""Fields that only the studies use. They stay in `facts` and `chosen_facts`."""

FIELDS: dict[str, Field] = PLAN_FIELDS | INVESTMENT_FIELDS
