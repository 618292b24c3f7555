"""The studies that apply to the warehouse's plans: the funding back-test, the budget question and the hedge."""

from pipelines.assets.valuations import plan_case
from pipelines.table_asset import table_asset
from pipelines.workspace import Workspace
from warehouse.backtests import fill_funding_backtests, fill_riskless_budgets
from warehouse.hedges import fill_hedge_portfolios, fill_key_rate_exposures

_CASH_FLOWS_AND_RATES = ["plan_years", "cash_flows", "spot_curves", "market_series"]


@table_asset(group="studies", deps=[*_CASH_FLOWS_AND_RATES, "chosen_facts"])
def funding_backtests(workspace: Workspace) -> None:
    fill_funding_backtests(workspace.store, plan_case(workspace))


@table_asset(group="studies", deps=["plan_years", "valuations"])
def riskless_budgets(workspace: Workspace) -> None:
    fill_riskless_budgets(workspace.store)


@table_asset(group="studies", deps=_CASH_FLOWS_AND_RATES)
def key_rate_exposures(workspace: Workspace) -> None:
    fill_key_rate_exposures(workspace.store, plan_case(workspace))


@table_asset(group="studies", deps=[*_CASH_FLOWS_AND_RATES, "chosen_facts"])
def hedge_portfolios(workspace: Workspace) -> None:
    fill_hedge_portfolios(workspace.store, plan_case(workspace))
