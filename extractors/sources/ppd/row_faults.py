"""Faults that show within one row: placeholders, impossible values, and figures that do not fit each other."""

from extractors.sources.ppd.columns import AAL, AT_YEAR_END, AVA, MVA, TPL
from extractors.sources.ppd.figures import FIELD_OF
from extractors.sources.ppd.years import Year
from models.fields import ASSET_CLASSES, FIELDS, PLAN_FIELDS

_RATIOS = (
    (AVA, AAL, 0.01, 5),
    (MVA, AAL, 0.01, 5),
    ("NetPosition", AAL, 0.01, 5),
    (TPL, AAL, 0.3, 4),
    ("PVFB_retiree", AAL, 0.05, 1),
    ("AccruedLiab_active", AAL, 0.001, 1),
    ("payroll", AAL, 0, 5),
    ("expense_TotBenefits", AAL, 0.0003, 0.5),
    ("contrib_tot", AAL, 0, 1),
    ("NormCostAmount_tot", AAL, 0, 0.5),
    ("NormCostAmount_tot", "payroll", 0.01, 1),
    ("NormCostRate_tot", "payroll", 0.01, 1),
)
"""A column, the column that it is measured against, and the least and most that their ratio can be."""
_PER_HEAD = (("payroll", "actives_tot", 1000, 500_000), ("expense_TotBenefits", "beneficiaries_tot", 300, 500_000))
_ALLOCATION = [(AT_YEAR_END[f"share_{name}"][0], AT_YEAR_END[f"return_{name}"][0]) for name in ASSET_CLASSES]
_LIMITS = {column: (FIELDS[name].low, FIELDS[name].high) for column, name in FIELD_OF.items()}
_NEVER_ZERO = {column for column, name in FIELD_OF.items() if name in PLAN_FIELDS}


def mark_row_faults(year: Year) -> None:
    _drop_filler(year)
    _mark_impossible(year)
    _mark_liability_units(year)
    _mark_misfits(year)
    _mark_per_head(year)
    _mark_other_population(year)
    _mark_unexplained_tpl(year)
    _mark_allocation(year)
    if year.sound(AAL) == year.sound(AVA) and not year.numbers.get("ActCostMethCode_GASB"):
        year.fault("it merely equals the assets, as under the aggregate method, and no cost method is given", AAL)
    age, service = year.sound("ActiveAge_avg"), year.sound("ActiveTenure_avg")
    if age and service and age - service < 16:
        year.fault(f"members aged {age:g} on average cannot have served so long", "ActiveTenure_avg")


def _drop_filler(year: Year) -> None:
    """Zeros with which the database fills the classes that a plan does not hold are no figures at all."""
    figures = year.figures
    holds_any = any(figures.get(share) for share, _ in _ALLOCATION)
    for share, earned in _ALLOCATION:
        if figures.get(earned) == 0 and not figures.get(share):
            del figures[earned]
        if not holds_any:
            figures.pop(share, None)


def _mark_impossible(year: Year) -> None:
    has_no_actives = not year.numbers.get("payroll")
    for column, value in year.figures.items():
        low, high = _LIMITS[column]
        if value == 0 and column in _NEVER_ZERO and not (column == "actives_tot" and has_no_actives):
            year.fault("a zero here is a placeholder for a figure that is not known", column)
        elif not low <= value <= high:
            year.fault(f"impossible: outside {low:,.15g} to {high:,.15g}", column)


def _mark_liability_units(year: Year) -> None:
    """The liability is the yardstick for the rest, so it is first measured against the members and the assets."""
    liability, actives, retirees = year.sound(AAL), year.sound("actives_tot"), year.sound("beneficiaries_tot")
    if not liability:
        return
    assets = [value for column in (AVA, MVA) if (value := year.sound(column))]
    each = 1000 * liability / (actives + retirees) if actives and retirees else None
    fits_assets = [0.01 <= value / liability <= 5 for value in assets]
    if each and not 2000 <= each <= 1e7:
        alike = [column for column in (AVA, MVA, TPL, "NetPosition") if 0.1 < (year.sound(column) or 0) / liability < 9]
        year.fault(f"wrong units: the liability comes to ${each:,.0f} for each member", AAL, *alike)
    elif len(assets) == 2 and not any(fits_assets) and not each:
        year.fault("wrong units: it fits neither the market nor the actuarial assets", AAL)


def _mark_misfits(year: Year) -> None:
    figures, faults = year.figures, year.faults
    for column, yardstick, low, high in _RATIOS:
        if figures.get(column) and figures.get(yardstick) and column not in faults and yardstick not in faults:
            ratio = figures[column] / figures[yardstick]
            if not low <= ratio <= high:
                cause = "wrong units" if ratio > 20 * high or ratio < low / 5 else "implausible"
                year.fault(f"{cause}: {ratio:.3g} times {yardstick}, outside {low:g} to {high:g}", column)


def _mark_per_head(year: Year) -> None:
    for column, count, low, high in _PER_HEAD:
        if year.sound(column) and year.sound(count):
            each = year.figures[column] / year.numbers[count]
            if not low <= each <= high:
                year.fault(f"wrong units: {column} comes to ${each:,.0f} for each of {count}", column, count)


def _mark_other_population(year: Year) -> None:
    """A GASB liability and its assets that are both far larger, or smaller, than the plan's are someone else's."""
    tpl, aal, position, assets = (year.sound(column) for column in (TPL, AAL, "NetPosition", MVA))
    if tpl and aal and position and assets:
        ratios = tpl / aal, position / assets
        if min(ratios) > 1.25 or max(ratios) < 0.8:
            reason = f"not this plan's alone: the GASB liability and assets are {ratios[0]:.2f} and {ratios[1]:.2f}"
            year.fault(f"{reason} times the plan's own", TPL, "NetPosition")


def _mark_unexplained_tpl(year: Year) -> None:
    """A GASB liability far above the funding one was found at a lower rate, and is of no use without that rate."""
    tpl, aal, assumed = (year.sound(column) for column in (TPL, AAL, "InvestmentReturnAssumption_GASB"))
    if tpl and aal and assumed and tpl > 1.2 * aal and (year.sound("BlendedDiscountRate") or assumed) > assumed - 0.003:
        reason = f"{TPL} is {tpl / aal:.2f} times the funding liability, but no lower BlendedDiscountRate explains it"
        year.fault(reason, TPL, "BlendedDiscountRate")


def _mark_allocation(year: Year) -> None:
    shares = [share for share, _ in _ALLOCATION]
    total = sum(year.numbers.get(column, 0) for column in (*shares, "OtherTotal_Actl"))
    if not 0.9 <= total <= 1.1:
        year.fault(f"the shares of the asset classes add up to {total:.0%}", *shares)
