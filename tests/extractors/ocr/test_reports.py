"""Whole reports through the reader, with the real engine."""

import re

import pytest
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

from extractors import ocr
from extractors.reports import ReportOptions, read_report
from tests.extractors.ocr.scans import COVER, both, funding_progress, image_of, lines, pdf, picture, scan

pytestmark = pytest.mark.skipif(not ocr.available(), reason="the ocr extra is not installed")


def facts(source):
    reading = read_report(source, ReportOptions())
    assert reading.warnings == []
    return {(fact.field, fact.as_of.year, fact.value, fact.page): fact.box for fact in reading.facts}


@pytest.fixture(scope="module")
def from_text():
    found = facts(pdf(COVER, funding_progress))
    assert ("aal", 2021, 1_541_704_000, 2) in found
    return found


def test_a_scan_gives_the_figures_of_the_text_in_the_same_places(from_text):
    from_scan = facts(pdf(scan(COVER), scan(funding_progress)))
    assert from_scan.keys() == from_text.keys()
    for fact, box in from_text.items():
        # The left edge is free to take in a dollar sign.
        assert from_scan[fact][1:] == pytest.approx(box[1:], abs=0.005), fact


def test_a_table_pasted_as_an_image_is_read_with_the_text_around_it(from_text):
    sentence = "The schedule of funding progress compares the actuarial accrued liability with the assets held."
    table = picture(image_of(funding_progress).crop((0, 0, 1700, 800)), 0, 504, 612, 288)
    assert facts(pdf(COVER, both(table, lines(*[sentence] * 4, top=450)))).keys() == from_text.keys()


def test_a_page_in_a_font_with_a_false_unicode_map_is_read_from_its_image(from_text):
    pdfmetrics.registerFont(TTFont("Vera", "Vera.ttf"))
    sound = pdf(COVER, lambda canvas: funding_progress(canvas, font="Vera"))
    garbled = re.sub(rb"(<[0-9A-F]{2}> <)00", rb"\1F0", sound)
    assert read_report(garbled, ReportOptions(ocr="off")).unread_pages == [2]
    assert facts(garbled).keys() == from_text.keys()
