"""Reads pension plans' figures from report PDFs."""

from extractors.reports.options import ReportOptions
from extractors.reports.reader import read_report

__all__ = ["ReportOptions", "read_report"]
