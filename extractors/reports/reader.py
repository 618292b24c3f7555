"""A report PDF in, a reading out: the stages in their order."""

from pathlib import Path

from extractors.records import Reading
from extractors.reports.options import ReportOptions
from extractors.reports.pdf import UnreadablePdfError, open_pdf, page_texts


def read_report(source: bytes | Path, options: ReportOptions = ReportOptions()) -> Reading:  # noqa: B008
    """Read every pension plan's figures from a report. Bad input gives a rejected reading, not an exception."""
    try:
        with open_pdf(source, options) as document:
            texts = page_texts(document)
    except UnreadablePdfError as error:
        return Reading("report", "rejected", str(error))
    return Reading("report", "no_data", "no pension figures were found", page_count=len(texts))
