"""A report PDF in, a reading out: the stages in their order."""

from collections.abc import Callable
from pathlib import Path

import pypdfium2 as pdfium

from extractors.records import Reading
from extractors.reports.cover import read_cover
from extractors.reports.facts import to_facts
from extractors.reports.gather import gather
from extractors.reports.judge import judge
from extractors.reports.options import ReportOptions
from extractors.reports.pages import read_pages
from extractors.reports.pdf import UnreadablePdfError, open_pdf, page_sheet, texts_and_sheets
from extractors.reports.plans import describe
from extractors.reports.relevance import relevance, relevant_pages
from extractors.reports.unnamed import with_all_plans_named
from extractors.reports.words import Sheet


def read_report(source: bytes | Path, options: ReportOptions = ReportOptions()) -> Reading:  # noqa: B008
    """Read every pension plan's figures from a report. Bad input gives a rejected reading, not an exception."""
    try:
        with open_pdf(source, options) as document:
            return _read_document(document, source, options)
    except UnreadablePdfError as error:
        return Reading("report", "rejected", str(error))


def _read_document(document: pdfium.PdfDocument, source: bytes | Path, options: ReportOptions) -> Reading:
    # Imported here because the OCR package itself builds on this one.
    from extractors import ocr

    texts, sheets = texts_and_sheets(document, lambda text: relevance(text) > 0)
    recovered = ocr.recover_pages(
        document, texts, relevance, options.ocr_cache, options.ocr == "auto", source=source, seconds=options.ocr_seconds
    )
    sheets |= recovered.words
    reading = _read_pages(recovered.texts, lambda index: sheets.get(index) or page_sheet(document, index))
    reading.page_count, reading.unread_pages, reading.retry = len(document), recovered.unread, recovered.unfinished
    reading.warnings = [recovered.warning] if recovered.warning else []
    return reading


def _read_pages(texts: list[str], sheet_of: Callable[[int], Sheet]) -> Reading:
    wanted = relevant_pages(texts)
    if not wanted:
        return _no_data("no page that could be read speaks of a pension plan's finances")
    cover = read_cover(texts, wanted)
    if cover.is_health_report:
        return _no_data("the report is about retiree health benefits, not pensions")
    if cover.day is None:
        return _no_data("the report gives no date for its figures")
    gathered = with_all_plans_named(lambda: gather(read_pages(texts, wanted, sheet_of, cover), cover.namer), cover)
    ledgers = judge(gathered, cover, cover.day)
    reading = Reading("report", "read")
    for plan, ledger in zip(describe(list(ledgers), cover, cover.day), ledgers.values(), strict=True):
        given, doubtful = to_facts(plan.name, ledger)
        if given:
            reading.plans.append(plan)
            reading.facts += given
            reading.set_aside += doubtful
    if reading.facts:
        return reading
    if cover.is_government:
        return _no_data("no pension plan of the government's own was found; a share of a cost-sharing plan is not one")
    return _no_data("no pension plan's liability was found")


def _no_data(reason: str) -> Reading:
    return Reading("report", "no_data", reason)
