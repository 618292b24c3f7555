"""A model plan with the published traits of Jones, Murphy and Zorn's (2010), replayed from 1978 to 2008.

    python -m benchmarks.model_plan [SHARED]

Their plan's inputs are unpublished. This one is a simulated membership that takes their head counts, ages,
service, multipliers, assumed returns, asset mix and opening figures. Nothing is fitted to their results.
"""

import sys
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd
import xlrd
from scipy.optimize import least_squares

from models.backtest.history import prepare_backtest
from models.backtest.replay import VARIANTS, Measure, Policy, replay
from models.calibrated import fit
from models.inputs import prepare
from models.mortality import AGES, death_rates
from models.panel import Panel

YEARS = np.arange(1978, 2009)

# From the paper.
ACTIVES = np.linspace(33_000, 54_000, len(YEARS))
TRAITS = {"active_avg_age": (41, 45), "active_avg_service": (9, 11), "retiree_count": (6_600, 30_000)}
RETIREMENT_AGE = np.linspace(64, 60, len(YEARS))
MULTIPLIER = np.select([year > YEARS for year in (1984, 1988, 1994, 2000)], [0.0125, 0.0133, 0.015, 0.016], 0.017)
ASSUMED_RETURN = np.select([YEARS < 1986, YEARS < 1992], [0.07, 0.08], 0.085)
EQUITY_SHARE = np.interp(YEARS, [1978, 1998], [0.35, 0.70])
OPENING = {"aal": 441e6, "ava": 300e6, "mva": 260e6}
CLOSING_AAL = 9.1e9
THEIR_YIELD, THEIR_RETURN = (7.7, 2.6), (10.7, 10.2)
THEIRS = {
    "conventional": ((8.1, 1.1), (79, 9), (10.8, 1.9)),
    "market": ((17.2, 9.6), (98, 17), (18.2, 11.2)),
}

# Ours. Pay follows the CPI, plus merit.
SERVICE = np.arange(47)
QUITTING = 0.03 + 0.15 * np.exp(-SERVICE / 3)
MERIT, WAGE_GROWTH, COLA, VESTING = 0.015, 0.04, 0.03, 5
DYING = (death_rates(826) + death_rates(825)) / 2
"""1983 GAM."""
PAY = (1 + MERIT) ** SERVICE
EARLIER_YEARS = 70


@dataclass
class Members:
    actives: np.ndarray
    """By age and service."""
    pensions: np.ndarray
    """By age; those under the retirement age are deferred."""
    pensioners: np.ndarray
    wage: float
    quitting: np.ndarray


def retiring(retirement_age):
    return np.clip(AGES + 1 - retirement_age, 0, 1)


def older(by_age):
    return np.roll((by_age.T * (1 - DYING)).T, 1, axis=0)


def next_year(members, year, actives, inflation, entry_age, quitting):
    """A year of deaths, raises, exits and hires, ending on the terms of `YEARS[year]`."""
    wage, retired = members.wage * (1 + inflation), retiring(RETIREMENT_AGE[year])
    survivors = np.roll(older(members.actives), 1, axis=1)
    leaving = survivors * (1 - np.outer(1 - retired, 1 - np.roll(quitting, 1)))
    vested = leaving * (SERVICE >= VESTING)
    pensions = older(members.pensions * (1 + COLA * retired)) + MULTIPLIER[year] * wage * vested @ (SERVICE * PAY)
    staying = survivors - leaving
    hires = np.exp(-(((AGES - entry_age) / 9) ** 2) / 2) * (AGES >= 19) * (AGES < 59)
    staying[:, 0] = hires / hires.sum() * (actives - staying.sum())
    return Members(staying, pensions, older(members.pensioners) + vested.sum(axis=1), wage, quitting)


def memberships(inflation, settings):
    """`settings` are the growth before 1978, then the usual age at hire and the level of turnover at both ends."""
    entry_ages, turnover = (np.linspace(*ends, len(YEARS)) for ends in (settings[1:3], settings[3:]))
    members = Members(np.zeros((len(AGES), len(SERVICE))), np.zeros(len(AGES)), np.zeros(len(AGES)), 1.0, QUITTING)
    for back in range(EARLIER_YEARS, 0, -1):
        actives = ACTIVES[0] / (1 + settings[0]) ** back
        members = next_year(members, 0, actives, WAGE_GROWTH, entry_ages[0], turnover[0] * QUITTING)
    for year in range(len(YEARS)):
        members = next_year(members, year, ACTIVES[year], inflation[year], entry_ages[year], turnover[year] * QUITTING)
        yield members


def traits(members, year):
    heads = members.actives
    return {
        "active_avg_age": AGES @ heads.sum(axis=1) / heads.sum(),
        "active_avg_service": heads.sum(axis=0) @ SERVICE / heads.sum(),
        "retiree_count": members.pensioners @ retiring(RETIREMENT_AGE[year]),
    }


def membership_like_theirs(inflation):
    """The history whose ages, service and number of annuitants come nearest to the published ones."""

    def misses(settings):
        history = list(memberships(inflation, settings))
        return [traits(history[end], end)[name] / TRAITS[name][end] - 1 for name in TRAITS for end in (0, -1)]

    found = least_squares(misses, [0.04, 32, 34, 1, 1], bounds=([0, 20, 20, 0, 0], [0.1, 45, 45, 3, 3]), x_scale="jac")
    return list(memberships(inflation, found.x))


def valuation(members, year, rate):
    """Every member valued at one rate, backwards from the oldest age."""
    v, retired, raises = 1 / (1 + rate), retiring(RETIREMENT_AGE[year]), (1 + WAGE_GROWTH) * (1 + MERIT)
    annuity, shape = np.zeros(len(AGES) + 1), (len(AGES) + 1, len(SERVICE) + 1)
    accrued, benefits, salaries, accrual = np.zeros((4, *shape))
    for age in AGES[-2:17:-1]:
        living = v * (1 - DYING[age])
        annuity[age] = retired[age] * v**0.5 + living * (1 + COLA * retired[age + 1]) * annuity[age + 1]
        stay = (1 - retired[age + 1]) * (1 - members.quitting)
        on_leaving = (1 - stay) * (SERVICE + 1 >= VESTING) * annuity[age + 1]
        accrued[age, :-1] = living * (on_leaving + stay * accrued[age + 1, 1:])
        benefits[age, :-1] = living * raises * (on_leaving * (SERVICE + 1) + stay * benefits[age + 1, 1:])
        salaries[age, :-1] = v**0.5 + living * raises * stay * salaries[age + 1, 1:]
        accrual[age, :-1] = accrued[age, :-1] * ((SERVICE + 1) * raises - SERVICE)
    pay = members.actives * PAY * members.wage
    entered = np.maximum(AGES[:, None] - SERVICE, 18)
    cost = benefits[entered, 0] / np.maximum(salaries[entered, 0], 1e-9)
    per_pay = {
        "entry_age": benefits[:-1, :-1] - cost * salaries[:-1, :-1],
        "entry_age_cost": cost,
        "abo": accrued[:-1, :-1] * SERVICE,
        "abo_cost": accrual[:-1, :-1] / v**0.5,
    }
    totals = {name: MULTIPLIER[year] * (pay * each).sum() for name, each in per_pay.items()}
    return totals | {"inactive": members.pensions @ annuity[:-1]}


def report(members, year):
    """What the plan's actuary would publish."""
    valued, heads = valuation(members, year, ASSUMED_RETURN[year]), members.actives
    retired = retiring(RETIREMENT_AGE[year])
    return {
        "aal": valued["entry_age"] + valued["inactive"],
        "aal_active": valued["entry_age"],
        "normal_cost": valued["entry_age_cost"],
        "payroll": (heads * PAY).sum() * members.wage,
        "benefit_payments": members.pensions @ retired,
        "active_count": heads.sum(),
        **traits(members, year),
    }


def markets(shared, month):
    """Each valuation's day, 30-year yield and inflation, and the return on the mix in the last whole calendar year."""
    days = pd.to_datetime([f"{year - (month == 12)}-{month}" for year in YEARS]) + pd.offsets.MonthEnd()
    series = {
        name: pd.read_csv(shared / f"data/fred/{name}.csv", index_col=0, parse_dates=True)[name].dropna()
        for name in ("DGS30", "CPIAUCSL")
    }
    sheet = xlrd.open_workbook(shared / "data/benchmarks/asset-returns-1928-2025.xls").sheet_by_name("Returns by year")
    by_year = {row[0]: row for row in map(sheet.row_values, range(sheet.nrows))}
    stocks, treasuries, corporates = np.array([[by_year[year - 1][at] for at in (1, 4, 5)] for year in YEARS]).T
    earned = EQUITY_SHARE * stocks + (1 - EQUITY_SHARE) * (treasuries + corporates) / 2
    return (
        days,
        series["DGS30"].asof(days).to_numpy() / 100,
        series["CPIAUCSL"].pct_change(12).asof(days).to_numpy(),
        earned,
    )


def their_shortcut(history, yields):
    """Their Appendix: one duration and convexity for all years, and normal cost as a fixed share of actives' value."""
    last = [valuation(history[-1], -1, ASSUMED_RETURN[-1] + shift) for shift in (-1e-3, 0, 1e-3)]
    at_plan_rate = [valuation(members, year, ASSUMED_RETURN[year]) for year, members in enumerate(history)]
    gap, moved = ASSUMED_RETURN - yields, {}
    for group in ("abo", "inactive"):
        down, middle, up = (valued[group] for valued in last)
        duration, convexity = (down - up) / 2e-3 / middle, (down + up - 2 * middle) / 1e-6 / middle
        moved[group] = np.array([valued[group] for valued in at_plan_rate]) * (
            1 + gap * duration + gap**2 * convexity / 2
        )
    market = valuation(history[-1], -1, yields[-1])
    return moved["abo"] + moved["inactive"], moved["abo"] * market["abo_cost"] / market["abo"]


def model_plan(shared, month=6):
    """The memberships, the plan's reports with each year's 30-year yield, and the scale from one to the other."""
    days, yields, inflation, earned = markets(shared, month)
    history = membership_like_theirs(inflation)
    reports = pd.DataFrame([report(members, year) for year, members in enumerate(history)])
    scale = OPENING["aal"] / reports["aal"][0]
    reports[["aal", "aal_active", "normal_cost", "payroll", "benefit_payments"]] *= scale
    reports.loc[0, ["ava", "mva"]] = OPENING["ava"], OPENING["mva"]
    reports = reports.assign(plan_id="model", fiscal_year=YEARS, as_of=days.date, investment_return=earned)
    reports = reports.assign(discount_rate=ASSUMED_RETURN, retirement_age=RETIREMENT_AGE, cola_rate=COLA)
    reports = reports.assign(wage_growth=WAGE_GROWTH, salary_growth=WAGE_GROWTH + MERIT, long_yield=yields)
    return history, reports, scale


def backtest(reports):
    """The product's own path, which sees the reports and not the members."""
    panel = prepare(Panel.from_rows(reports.to_dict("records")))
    return prepare_backtest(panel, fit(panel), panel["long_yield"])


def revalued(history, yields):
    exact = pd.DataFrame([valuation(members, year, yields[year]) for year, members in enumerate(history)])
    return (exact["abo"] + exact["inactive"]).to_numpy(), exact["abo_cost"].to_numpy()


def causes_of_difference(reports):
    """The reports with one and then both of two published facts about their plan put in place of ours."""
    returns = reports["investment_return"]
    lower = reports.assign(investment_return=returns - returns[1:].mean() + THEIR_RETURN[0] / 100)
    yield "with their mean return", lower
    losses = np.geomspace(1, CLOSING_AAL / reports["aal"].iloc[-1], len(YEARS))
    grown = {name: reports[name] * losses for name in ("aal", "aal_active", "benefit_payments")}
    yield "and their growth in liability", lower.assign(**grown)


def statistics(test, policy, variant="base"):
    path = replay(test.history, policy, VARIANTS[variant])
    return [percent(rate) for rate in (path.normal_cost_rate, path.funded_ratio, path.contribution_rate)]


def percent(rates):
    return 100 * rates.mean(), 100 * rates.std(ddof=1)


def show(label, pairs):
    print(f"{label:46}" + "".join(f"{f'{mean:.1f} ({deviation:.1f})':>15}" for mean, deviation in pairs))


def show_inputs(reports):
    print(f"{'1978 and 2008':22}{'theirs':>18}{'ours':>18}")
    ours = reports.assign(aal_millions=reports["aal"] / 1e6)
    for name, (first, last) in (TRAITS | {"aal_millions": (OPENING["aal"] / 1e6, CLOSING_AAL / 1e6)}).items():
        print(f"{name:22}{first:9,.0f}{last:9,.0f}{ours[name].iloc[0]:9,.0f}{ours[name].iloc[-1]:9,.0f}")
    print(f"\n{'percent: mean (deviation)':46}{'theirs':>15}{'ours':>15}")
    show("30-year yield", [THEIR_YIELD, percent(reports["long_yield"])])
    show("return on assets", [THEIR_RETURN, percent(reports["investment_return"][1:])])


def main(shared):
    history, reports, scale = model_plan(shared)
    show_inputs(reports)
    test, yields = backtest(reports), reports["long_yield"].to_numpy()
    changed = [*causes_of_difference(reports), ("valued each December", model_plan(shared, month=12)[1])]
    print(f"\n{'':46}{'normal cost':>15}{'funded':>15}{'contribution':>15}")
    for name, policy in test.policies.items():
        show(f"{name}, theirs", THEIRS[name])
        show(f"{name}, ours", statistics(test, policy))
        for change, other in ((change, backtest(other)) for change, other in changed):
            show(f"  {change}", statistics(other, other.policies[name]))
    for name, method in (("every member revalued", revalued), ("by their shortcut", their_shortcut)):
        measure = Measure(yields, *(scale * figure for figure in method(history, yields)))
        show(f"  {name}", statistics(test, Policy(measure, measure, 1)))
    for variant in list(VARIANTS)[1:]:
        show(f"  {variant}", statistics(test, test.policies["market"], variant))


if __name__ == "__main__":
    main(Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).resolve().parents[2] / "shared")
