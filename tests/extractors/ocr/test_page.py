"""The real engine, on images of pages whose words are known."""

import numpy as np
import pypdfium2 as pdfium
import pytest
from PIL import Image, ImageFilter

from extractors import ocr
from extractors.ocr.sheet import text_of
from extractors.reports.pdf import page_sheet
from tests.extractors.ocr.scans import ROWS, both, image_of, lines, pdf, photograph, table

if not ocr.available():
    pytest.skip("the ocr extra is not installed", allow_module_level=True)

from extractors.ocr.page import read_image

TABLE = ["Pension plan valuation as of June 30, 2021", *map(" ".join, ROWS)]
TITLE = lines("Schedule of funding progress for the plan", top=740)


def read(image, skim=False):
    return read_image(np.array(image), 200 / 72, skim=skim)


def read_lines(draw):
    return text_of(read(image_of(draw)).words).splitlines()


def box_of(sheet, text):
    (word,) = (word for word in sheet.words if word.text == text)
    return sheet.box(word.x0, word.top, word.x1, word.bottom)


@pytest.mark.parametrize("font", ["Times-Roman", "Helvetica-Bold", "Courier"])
def test_a_table_is_read_word_for_word(font):
    assert read_lines(lambda canvas: table(canvas, font=font)) == TABLE


def test_words_lie_where_the_pdf_had_them():
    sheet, original = read(image_of(table)), page_sheet(pdfium.PdfDocument(pdf(table)), 0)
    for text in ("accrued", "$1,541,704", "(10,243)", "June"):
        assert box_of(sheet, text) == pytest.approx(box_of(original, text), abs=0.004)


@pytest.mark.parametrize("degrees", [2, -1, 90, 180, 268.5])
def test_a_turned_page_is_read_and_its_boxes_lead_back_to_the_ink(degrees):
    def turned(draw):
        return image_of(draw).rotate(degrees, Image.Resampling.BICUBIC, expand=True, fillcolor=255)

    sheet = read(turned(table))
    assert text_of(sheet.words).splitlines() == TABLE

    def only_the_figure(canvas):
        canvas.setFont("Times-Roman", 11)
        canvas.drawRightString(380, 676, "$1,541,704")

    ink = turned(only_the_figure).point(lambda shade: 255 * (shade < 128))
    assert box_of(sheet, "$1,541,704") == pytest.approx(np.divide(ink.getbbox(), ink.size * 2), abs=0.005)


def test_a_faint_blurred_and_grainy_scan_is_read():
    faint = np.array(image_of(table).filter(ImageFilter.GaussianBlur(0.6))) * 0.7 + 50
    grainy = (faint + np.random.default_rng(1).normal(0, 5, faint.shape)).clip(0, 255).astype(np.uint8)
    assert text_of(read(grainy).words).splitlines() == TABLE


def test_rules_and_shading_are_not_read_and_white_letters_on_a_dark_band_are():
    def draw(canvas):
        canvas.setFillGray(0.85)
        canvas.rect(66, 657, 398, 15, stroke=0, fill=1)
        canvas.setFillGray(0.15)
        canvas.rect(66, 714, 398, 20, stroke=0, fill=1)
        canvas.grid([66, 300, 383, 464], [687, 672, 657, 642])
        table(canvas)
        canvas.setFillGray(1)
        canvas.drawString(72, 720, "Dollars in thousands")

    assert read_lines(draw) == ["Dollars in thousands", *TABLE]


def test_shading_that_a_black_and_white_scanner_made_into_dots_is_read_through():
    def draw(canvas):
        canvas.setFillGray(0.7)
        canvas.rect(66, 657, 398, 30, stroke=0, fill=1)
        canvas.setFillGray(0)
        table(canvas)

    assert text_of(read(image_of(draw).convert("1").convert("L")).words).splitlines() == TABLE


def test_dot_leaders_go_while_the_dash_of_an_empty_cell_and_a_minus_sign_stay():
    row = lines("Retired members" + "." * 40 + "2,345          -          -17.5")
    assert read_lines(both(TITLE, row))[1] == "Retired members 2,345 - -17.5"


def test_close_cells_stay_apart():
    def cells(canvas):
        canvas.drawRightString(200, 700, "0")
        canvas.drawString(206, 700, "10,243")

    assert read_lines(both(TITLE, cells))[1] == "0 10,243"


@pytest.mark.parametrize("mark", ["2", "(1)"])
def test_a_footnote_mark_does_not_become_a_digit(mark):
    def figure(canvas):
        canvas.drawRightString(200, 700, "48,275")
        canvas.setFontSize(6.5)
        canvas.drawString(200.3, 704, mark)

    body, raised = read(image_of(both(TITLE, figure))).words[-2:]
    assert (body.text, raised.text) == ("48,275", mark)
    assert raised.bottom < body.bottom - 2


def test_a_skim_gives_headings_and_no_figures():
    page = lines("Note 7. Defined benefit pension plan", *["The rate was 7.25% on $1,200 of pay in that year."] * 30)
    text = text_of(read(image_of(page), skim=True).words)
    assert text.startswith("Note 7. Defined benefit pension plan")
    assert "7.25" not in text
    assert len(text.splitlines()) < 12


@pytest.mark.parametrize("image", [photograph().resize((850, 1100)), Image.new("L", (850, 1100), 255)])
def test_a_picture_or_a_blank_page_has_no_words(image):
    assert read(image).words == []
