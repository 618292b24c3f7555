"""Filling `funding_backtests` and `riskless_budgets`."""

from itertools import product

import numpy as np

from models.backtest.budget import budget
from models.backtest.history import prepare_backtest
from models.backtest.replay import VARIANTS, Measure, replay
from models.valuation import Case
from warehouse.panel import listed, to_columns
from warehouse.store import Store, sql


def fill_funding_backtests(store: Store, case: Case) -> None:
    """`case` holds all of `plan_years`."""
    panel = case.panel.with_columns(**to_columns(store.arrow(sql("investment_returns"))))
    test = prepare_backtest(panel, case.fit, case.market.par_30)
    runs = list(product(test.policies, VARIANTS))
    paths = [vars(replay(test.history, test.policies[policy], VARIANTS[variant])) for policy, variant in runs]
    year, run = np.indices((len(test.rows), len(runs))).reshape(2, -1)
    names = np.array(runs, dtype=object)[run]
    columns = {
        **{name: panel[name][test.rows[year]] for name in ("plan_id", "fiscal_year", "as_of")},
        **{name: np.array([path[name] for path in paths])[run, year] for name in paths[0]},
        "policy": names[:, 0],
        "variant": names[:, 1],
        "payroll": test.history.payroll[year],
        "actual_contribution_rate": test.actual_contribution_rate[year],
        "flags": listed(test.flags, len(test.rows)).take(year),
    }
    store.replace("funding_backtests", columns)


def fill_riskless_budgets(store: Store) -> None:
    given = to_columns(store.arrow(sql("riskless_budget_inputs")))
    reported = Measure(given["liability_rate"], given["liability"], given["normal_cost"])
    riskless = Measure(given["riskless_rate"], given["riskless_liability"], given["riskless_normal_cost"])
    kept = {name: given[name] for name in ("plan_id", "fiscal_year", "payroll", "contributions")}
    store.replace("riskless_budgets", kept | budget(reported, riskless, given["assets"], given["wage_growth"]))
