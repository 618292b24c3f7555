"""Everything that Dagster loads. Assets are found in the modules of `pipelines.assets`."""

import dagster as dg

from pipelines import assets, automation
from pipelines.resources import workspace_resource

defs = dg.Definitions(
    assets=dg.load_assets_from_package_module(assets),
    jobs=[automation.refresh, automation.refresh_and_report],
    schedules=automation.schedules,
    sensors=automation.sensors,
    resources={"workspace": workspace_resource, "io_manager": dg.mem_io_manager},
    # One process holds the working database; reading reports fans out inside its asset.
    executor=dg.in_process_executor,
)
