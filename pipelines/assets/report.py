"""The HTML report. The schedules keep it current; a plain refresh leaves it out."""

import dagster as dg

from pipelines.reporting import build_report
from pipelines.workspace import Workspace


@dg.asset(group_name="publication", deps=["warehouse"], kinds={"html"})
def report(workspace: dg.ResourceParam[Workspace]) -> dg.MaterializeResult:
    """report/index.html: a site that ranks and compares plans, and leads from each figure back to its page."""
    site = build_report(workspace.home)
    return dg.MaterializeResult(
        metadata={
            "path": dg.MetadataValue.path(site.index),
            "plans": site.plans,
            "figures outlined": site.crops,
            "pages with no picture": len(site.lacking),
        }
    )
