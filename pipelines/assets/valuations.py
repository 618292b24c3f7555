"""From plan-years and curves to cash flows, valuations and North Ratios."""

from models.calibrated import Fit, fit
from models.panel import Panel
from models.valuation import Case
from pipelines.table_asset import table_asset
from pipelines.workspace import Workspace
from warehouse import flows as flow_tables
from warehouse import valuations as valuation_tables
from warehouse.panel import load_panel


def plan_fit(workspace: Workspace) -> tuple[Panel, Fit]:
    """Every row of `plan_years` and its fitted cash flows, worked out once in a run."""

    def compute() -> tuple[Panel, Fit]:
        panel = load_panel(workspace.store)
        return panel, fit(panel)

    return workspace.once("plan_fit", compute)


def plan_case(workspace: Workspace) -> Case:
    """The same, each row with the market of its curve date."""
    return workspace.once("plan_case", lambda: valuation_tables.load_case(workspace.store, *plan_fit(workspace)))


@table_asset(group="valuation", deps=["plan_years"])
def conversion_factors(workspace: Workspace) -> None:
    flow_tables.fill_conversion_factors(workspace.store, *plan_fit(workspace))


@table_asset(group="valuation", deps=["plan_years"])
def cash_flows(workspace: Workspace) -> None:
    flow_tables.fill_cash_flows(workspace.store, *plan_fit(workspace))


@table_asset(group="valuation", deps=["plan_years"])
def rate_sensitivity(workspace: Workspace) -> None:
    flow_tables.fill_rate_sensitivity(workspace.store, *plan_fit(workspace))


@table_asset(
    group="valuation", deps=["conversion_factors", "cash_flows", "rate_sensitivity", "spot_curves", "market_series"]
)
def valuations(workspace: Workspace) -> None:
    valuation_tables.fill_valuations(workspace.store, plan_case(workspace))


@table_asset(group="results", deps=["valuations", "plans"])
def north_ratios(workspace: Workspace) -> dict[str, str]:
    valuation_tables.fill_north_ratios(workspace.store, plan_case(workspace), workspace.settings.method)
    return {"method": workspace.settings.method}


@table_asset(group="results", deps=["north_ratios"])
def latest_north_ratios(workspace: Workspace) -> None:
    valuation_tables.fill_latest_north_ratios(workspace.store, *plan_fit(workspace), workspace.settings.method)


@table_asset(group="results", deps=["north_ratios"])
def state_north_ratios(workspace: Workspace) -> None:
    valuation_tables.fill_pooled_north_ratios(workspace.store, by_state=True)


@table_asset(group="results", deps=["north_ratios"])
def national_north_ratios(workspace: Workspace) -> None:
    valuation_tables.fill_pooled_north_ratios(workspace.store, by_state=False)


@table_asset(group="results", deps=["valuations"])
def benefit_accruals(workspace: Workspace) -> None:
    valuation_tables.fill_benefit_accruals(workspace.store, plan_case(workspace))
