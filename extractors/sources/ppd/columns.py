"""Which of the database's columns gives which field."""

from models.fields import ASSET_CLASSES

FIRST_YEAR = 2001
"""The database's coverage starts here. Earlier rows, for a few plans, have no dates."""

AAL, AVA, MVA, TPL = "ActLiabilities_GASB", "ActAssets_GASB", "MktAssets_net", "TotalPensionLiability"

AT_VALUATION: dict[str, tuple[str, ...]] = {
    "aal": (AAL,),
    "ava": (AVA,),
    "aal_retired": ("PVFB_retiree",),
    "aal_active": ("AccruedLiab_active",),
    "discount_rate": ("InvestmentReturnAssumption_GASB",),
    "inflation": ("InflationAssumption_GASB",),
    "wage_growth": ("WageInflation", "PayrollGrowthAssumption"),
    "cost_method": ("ActCostMethCode_GASB",),
    "payroll": ("payroll",),
    "active_count": ("actives_tot",),
    "retiree_count": ("beneficiaries_tot",),
    "active_avg_age": ("ActiveAge_avg",),
    "active_avg_service": ("ActiveTenure_avg",),
    "normal_cost": ("NormCostRate_tot", "NormCostAmount_tot"),
}
"""Figures of the actuarial valuation, dated `ActRptDate`. Of several columns, the first sound one is used."""

_CLASS_PREFIXES = dict(zip(ASSET_CLASSES, ("EQ", "FI", "RE", "PE", "HF", "COMD", "AltMisc", "Cash"), strict=True))

AT_YEAR_END: dict[str, tuple[str, ...]] = {
    "mva": (MVA, "NetPosition"),
    "benefit_payments": ("expense_TotBenefits",),
    "contributions": ("contrib_tot",),
    "tpl": (TPL,),
    "gasb_discount_rate": ("BlendedDiscountRate",),
    "investment_return": ("InvestmentReturn_1yr",),
    **{f"share_{name}": (f"{prefix}Total_Actl",) for name, prefix in _CLASS_PREFIXES.items()},
    **{f"return_{name}": (f"{prefix}Total_Rtrn",) for name, prefix in _CLASS_PREFIXES.items()},
}
"""Figures of the financial statements, dated `fye`."""

COST_METHOD_CODES = {1: "entry_age_normal", 2: "projected_unit_credit", 3: "frozen_entry_age", 4: "aggregate"}

TEXTS = ("PlanName", "PlanFullName", "StateAbbrev", "fye", "ActRptDate")
KEYS = ("fy", "ppd_id", "EEGroupID", "TierID")
WITNESSES = ("ActLiabilities_est", "ActAssets_est", "ActFundedRatio_GASB", "OtherTotal_Actl")
NUMBERS = (*(column for columns in (AT_VALUATION | AT_YEAR_END).values() for column in columns), *WITNESSES)

VARIABLES = (*KEYS, *TEXTS, *NUMBERS)
"""Every column that is read, and so all that a download asks for."""
