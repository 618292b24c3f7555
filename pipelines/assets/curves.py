"""Treasury's zero-coupon curves."""

from pipelines.table_asset import table_asset
from pipelines.workspace import Workspace
from warehouse.curves import fill_spot_curves


@table_asset(group="market", deps=["par_yields"])
def spot_curves(workspace: Workspace) -> None:
    fill_spot_curves(workspace.store)
