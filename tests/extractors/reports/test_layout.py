"""From the marks on a page to lines, cells and numbers."""

from io import BytesIO

import pypdfium2
import pytest
from hypothesis import given
from hypothesis import strategies as st
from reportlab.pdfgen.canvas import Canvas

from extractors.reports import ReportOptions, read_report
from extractors.reports.dates import When, find_dates
from extractors.reports.lines import to_lines
from extractors.reports.numbers import find_scale, parse_number
from extractors.reports.pdf import page_sheet
from tests.extractors.reports.drawing import FUNDED_STATUS, VALUATION, draw, newest, valuation


def cells_of(*marks):
    """The cells of each line of a page that holds (x, y, type size, text) marks."""
    buffer = BytesIO()
    canvas = Canvas(buffer)
    for x, y, size, text in marks:
        canvas.setFont("Helvetica", size)
        canvas.drawString(x, y, text)
    canvas.save()
    lines = to_lines(page_sheet(pypdfium2.PdfDocument(buffer.getvalue()), 0).words)
    return [[cell.text for cell in line.cells] for line in lines]


def test_a_number_set_in_pieces_is_rejoined_but_two_cells_are_not():
    assert cells_of((300, 700, 10, "5 "), (305.6, 700, 10, "41,704")) == [["541,704"]]
    assert cells_of((300, 700, 10, "0 10,243")) == [["0", "10,243"]]


def test_a_footnote_mark_is_not_a_digit():
    assert cells_of((300, 700, 10, "41,704"), (330.6, 704, 6, "2")) == [["41,704"]]


def test_fake_bold_is_read_once():
    assert cells_of((300, 700, 10, "41,704"), (300.3, 700, 10, "41,704")) == [["41,704"]]


def test_text_off_the_page_is_dropped():
    assert cells_of((50, 700, 10, "Assets"), (900, 700, 10, "41,704")) == [["Assets"]]


@pytest.mark.parametrize("leader", ["." * 40, "-" * 40, " ." * 20])
def test_leaders_and_currency_signs_part_a_label_from_its_figure(leader):
    assert cells_of((50, 700, 10, f"Total assets{leader} $ 41,704")) == [["Total assets", "41,704"]]


def test_a_name_printed_down_the_margin_is_not_part_of_the_rows():
    tab = [(15, 700 - 12 * index, 10, letter) for index, letter in enumerate("Actuarial")]
    rows = [(60, 700 - 12 * index, 10, "Payroll") for index in range(9)]
    assert cells_of(*tab, *rows) == [["Payroll"]] * 9


def test_a_page_printed_sideways_is_read_and_its_box_is_turned_with_it():
    reading = read_report(draw(VALUATION, FUNDED_STATUS, sideways=True), ReportOptions(ocr="off"))
    fact = next(fact for fact in reading.facts if fact.field == "aal")
    left, top, right, bottom = fact.box
    assert fact.value == 90_400_300
    assert (bottom - top) * 612 > 3 * (right - left) * 792


def test_a_page_in_two_columns_is_read_down_each():
    figures = newest(
        valuation("""
        The actuarial assumptions are set by the board of the        Members who leave before they retire may get back
        system after a study that is made every five years, and      of what they have paid in, with interest at
        the assumed rate of investment return for the year is        4.00% a year, or they may leave it in the fund and
        7.25% a year, after the expenses of investing the fund       draw a pension from it once they are of age, as
        and of paying the pensions have been taken out of it.        most of those who have long service choose to do.
    """)
    )
    assert figures["discount_rate"] == 0.0725


@given(st.integers(-(10**12), 10**12), st.booleans())
def test_a_number_in_accountants_style_is_read_back(value, has_sign):
    digits = f"{'$' if has_sign else ''}{abs(value):,}"
    assert parse_number(f"({digits})" if value < 0 else digits).value == value


@pytest.mark.parametrize("text", ["", "$", "1,23", "12)", "6/30/20", "4.5-8.3%", "Tier 2"])
def test_what_is_not_one_number_is_none(text):
    assert parse_number(text) is None


@pytest.mark.parametrize(
    ("text", "scale"),
    [
        ("(Dollars in Thousands)", 1e3),
        ("($'s in 000's)", 1e3),
        ("(000s omitted)", 1e3),
        ("$ Millions", 1e6),
        ("serves thousands of members", None),
        ("$1,000,000", None),
    ],
)
def test_a_scale_is_found_where_one_is_stated(text, scale):
    assert find_scale(text) == scale


@pytest.mark.parametrize(
    ("text", "when"),
    [
        ("Sept. 30, 2016", When(2016, 9, 30)),
        ("12/31/94", When(1994, 12, 31)),
        ("30-Jun-16", When(2016, 6, 30)),
        ("2015-16", When(2016)),
        ("FY17", When(2017)),
    ],
)
def test_a_date_is_read_in_each_style(text, when):
    assert find_dates(text) == (when,)


@pytest.mark.parametrize("text", ["RP-2000", "$2,016", "13/45/16", "2016.5"])
def test_what_looks_like_a_date_is_none(text):
    assert find_dates(text) == ()


def test_loosely_set_letters_make_one_word():
    assert cells_of((100, 700, 10, "Cost M"), (132.95, 700, 10, "ethod")) == [["Cost Method"]]
