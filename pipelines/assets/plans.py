"""From what each file holds to one row for each plan and year."""

from pipelines.home import EXAMPLE_FOLDER
from pipelines.intake.plans import identify_plans
from pipelines.table_asset import table_asset
from pipelines.workspace import Workspace
from warehouse.plan_years import build_plan_years


@table_asset(group="plans", deps=["documents"])
def plan_matches(workspace: Workspace) -> None:
    identify_plans(workspace)


@table_asset(group="plans", deps=["plan_matches"])
def plans(workspace: Workspace) -> None:
    workspace.store.fill("plans", example=EXAMPLE_FOLDER)


@table_asset(group="plans", deps=["documents", "plans"])
def facts(workspace: Workspace) -> None:
    workspace.store.fill("facts")


@table_asset(group="plans", deps=["documents", "plans"])
def set_aside_facts(workspace: Workspace) -> None:
    workspace.store.fill("set_aside_facts")


@table_asset(group="plans", deps=["documents"])
def revised_facts(workspace: Workspace) -> None:
    workspace.store.fill("revised_facts")


@table_asset(group="plans", deps=["facts"])
def chosen_facts(workspace: Workspace) -> None:
    workspace.store.fill("chosen_facts")


@table_asset(group="plans", deps=["chosen_facts", "set_aside_facts", "spot_curves"])
def plan_years(workspace: Workspace) -> None:
    build_plan_years(workspace.store)
