"""From plan-years to the unbroken histories that can be replayed."""

from dataclasses import dataclass

import numpy as np

from models.backtest.policies import conventional, market
from models.backtest.replay import History, Policy
from models.calibrated import Fit
from models.discounting import flat_discount, present_value
from models.inputs.neighbours import nearest
from models.panel import Floats, Mask, Panel
from models.treasury_bond import long_treasury_return

MIN_YEARS = 10
FILL_WITHIN_YEARS = 2
UNEXPLAINED_ASSETS = 0.2
"""A year's change in assets that returns, contributions and benefits miss by this share is a merger or a misprint."""
CLOSED_PLAN_PAYROLLS = 25
"""The median plan owes six years' payroll."""
ACCRUAL_OVER_NORMAL_COST = 2
"""At the plan's own rate, a year's accrual is worth about 1.3 times its entry-age normal cost."""

FLAGS = {
    "converted_to_entry_age": "The plan reports another cost method; the entry-age figures are the calibrated model's.",
    "gasb_basis": "The liability is the GASB one, whose rate may be below the assumed return.",
    "normal_cost_estimated": "No normal cost is reported: it is the nearest year's share of pay, or the model's.",
    "flows_estimated": "Payroll or benefit payments are taken from a year nearby.",
    "return_implied": "No investment return is reported: it is implied by assets, contributions and benefits.",
    "assets_unexplained": "Reported returns and flows miss the year's change in assets by over 20%, as in a merger.",
    "payroll_small": "The liability is over 25 times payroll, as in a closed plan, so shares of payroll say little.",
    "accrual_doubtful": "The fitted accrual is over twice the normal cost at one rate: market costs may be too high.",
}


@dataclass(frozen=True)
class Backtest:
    rows: np.ndarray
    """The rows of the panel that the history holds."""
    history: History
    policies: dict[str, Policy]
    actual_contribution_rate: Floats
    flags: dict[str, Mask]


def prepare_backtest(panel: Panel, fit: Fit, long_yield: Floats) -> Backtest:
    """Each plan's longest run of yearly valuations, if it has `MIN_YEARS`.

    `panel` is ordered by plan and year, and holds `investment_return` as well as the columns of `plan_years`.
    """
    filled = _fill_gaps(panel)
    rows, step = _longest_runs(filled, np.isfinite(fit.abo * long_yield) & (filled["payroll"] > 0))
    given, panel, fit, long_yield = panel.take(rows), filled.take(rows), fit.take(rows), long_yield[rows]
    history = History(
        step=step,
        payroll=panel["payroll"],
        payroll_growth=panel["wage_growth"],
        benefit_payments=panel["benefit_payments"],
        plan_return=panel["investment_return"],
        treasury_return=long_treasury_return(np.roll(long_yield, 1), long_yield),
        market_assets=panel["mva"],
        smoothed_assets=np.where(np.abs(panel["ava"] / panel["mva"] - 1) < 0.5, panel["ava"], panel["mva"]),
    )
    converted = np.isin(panel["cost_method"], ["projected_unit_credit", "unit_credit"])
    liability = np.where(converted, fit.entry_age_liability, panel["liability"])
    normal_cost = np.where(converted | ~panel.has("normal_cost"), fit.entry_age_normal_cost, panel["normal_cost"])
    policies = {
        "conventional": conventional(panel, fit.flows, liability, normal_cost),
        "market": market(panel, fit.flows, long_yield),
    }
    accrual = present_value(fit.flows.accrual, flat_discount(fit.rate))
    flags = {
        "converted_to_entry_age": converted,
        "gasb_basis": panel["basis"] == "tpl",
        "normal_cost_estimated": ~(given["normal_cost"] > 0),
        "flows_estimated": ~(given["payroll"] > 0) | ~(given["benefit_payments"] > 0),
        "return_implied": (step > 0) & ~given.has("investment_return"),
        "assets_unexplained": (step > 0) & (abs(_implied_return(given) - history.plan_return) > UNEXPLAINED_ASSETS),
        "payroll_small": liability > CLOSED_PLAN_PAYROLLS * history.payroll,
        "accrual_doubtful": accrual > ACCRUAL_OVER_NORMAL_COST * normal_cost,
    }
    paid_next_year = np.where(np.roll(step, -1) > 0, np.roll(panel["contributions"], -1), np.nan)
    return Backtest(rows, history, policies, paid_next_year / history.payroll, flags)


def _fill_gaps(panel: Panel) -> Panel:
    filled = {}
    for name in ("payroll", "benefit_payments"):
        donors = nearest(panel, panel[name] > 0, FILL_WITHIN_YEARS)
        years_on = panel["fiscal_year"] - donors.values(panel["fiscal_year"])
        filled[name] = donors.values(panel[name]) * (1 + panel["wage_growth"]) ** years_on
    cost_rate = panel["normal_cost"] / filled["payroll"]
    filled["normal_cost"] = nearest(panel, cost_rate > 0).values(cost_rate) * filled["payroll"]
    implied = _implied_return(panel)
    implied = np.where(np.abs(implied) < 0.5, implied, np.nan)
    earned = np.where(panel.has("investment_return"), panel["investment_return"], implied)
    return panel.with_columns(**filled, investment_return=earned, mva=np.where(panel["mva"] > 0, panel["mva"], np.nan))


def _implied_return(panel: Panel) -> Floats:
    """Meaningful only in a row that follows the same plan's year before."""
    assets = np.where(panel.known("mva"), panel["mva"], np.nan)
    net_flow = panel["contributions"] - panel["benefit_payments"]
    invested = np.roll(assets, 1) + net_flow / 2
    return (assets - np.roll(assets, 1) - net_flow) / np.where(invested > 0, invested, np.nan)


def _longest_runs(panel: Panel, usable: Mask) -> tuple[np.ndarray, np.ndarray]:
    """The rows of each plan's longest run, the later of two equals, and each row's place in its run."""
    days = (panel["as_of"] - np.roll(panel["as_of"], 1)).astype(float)
    a_year_on = (panel["plan_id"] == np.roll(panel["plan_id"], 1)) & (np.abs(days - 365) < 45)
    linked = a_year_on & usable & np.roll(usable, 1) & panel.has("investment_return") & panel.has("benefit_payments")
    index = np.arange(len(panel))
    run_start = np.maximum.accumulate(np.where(linked, 0, index))
    # A replay cannot start before a year whose assets are known.
    started = np.maximum.accumulate(np.where(panel.has("mva"), index, -1)) >= run_start
    rows = np.flatnonzero(usable & started)
    _, first, run, length = np.unique(run_start[rows], return_index=True, return_inverse=True, return_counts=True)
    best_first = np.lexsort((first, length))[::-1]
    chosen = best_first[np.unique(panel["plan_id"][rows[first[best_first]]].astype(str), return_index=True)[1]]
    kept = np.isin(run, chosen) & (length[run] >= MIN_YEARS)
    return rows[kept], (np.arange(len(rows)) - first[run])[kept]
