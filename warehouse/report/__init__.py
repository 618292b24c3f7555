"""The report: a static site that works from disk, with no network."""

from warehouse.report.folder import ForeignFolder
from warehouse.report.site import BuiltSite, build_site

__all__ = ["BuiltSite", "ForeignFolder", "build_site"]
