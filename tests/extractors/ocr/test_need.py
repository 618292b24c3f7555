import pypdfium2 as pdfium
import pytest

from extractors.ocr.need import is_garbled, pages_in_need
from extractors.reports.pdf import texts_and_sheets
from tests.extractors.ocr.scans import both, lines, pdf, photograph, picture

SENTENCE = "The actuarial accrued liability of the pension plan was $1,541,704, just over half of it for retirees. "
PROSE = lines(*[SENTENCE] * 5)
PHOTOGRAPH = picture(photograph())


def needs(*pages, worth_a_look=True):
    document = pdfium.PdfDocument(pdf(*pages))
    return pages_in_need(document, texts_and_sheets(document, lambda _: False)[0], lambda text: worth_a_look)


def test_text_pages_and_nearly_empty_pages_need_nothing():
    logo = picture(photograph(), 72, 720, 60, 40)
    assert needs(PROSE, lines("This page is left blank"), lines(), logo) == {}


def test_an_image_with_no_more_than_a_stamp_is_taken_for_a_scan():
    assert needs(PHOTOGRAPH, both(PHOTOGRAPH, lines("Filed with the State Auditor"))) == {0: "scanned", 1: "scanned"}


def test_an_image_inside_a_form_is_measured_at_the_size_shown():
    def shown_at(scale):
        def draw(canvas):
            canvas.beginForm(f"form{scale}")
            PHOTOGRAPH(canvas)
            canvas.endForm()
            canvas.scale(scale / 10, scale / 10)
            canvas.doForm(f"form{scale}")

        return draw

    assert needs(shown_at(10), shown_at(1)) == {0: "scanned"}


def test_a_cover_with_its_title_in_text_needs_nothing():
    assert needs(both(PHOTOGRAPH, lines("Annual report of the plan")), PROSE, PROSE) == {}


def test_a_scan_that_has_a_text_layer_needs_nothing():
    assert needs(both(PHOTOGRAPH, PROSE)) == {}


def test_letters_drawn_as_outlines_are_taken_for_a_scan():
    def outlines(canvas):
        for number in range(400):
            canvas.circle(72 + number % 40 * 8, 700 - number // 40 * 14, 3)

    assert needs(outlines) == {0: "scanned"}


def test_an_image_among_text_is_looked_at_only_on_a_page_that_matters():
    page = both(PROSE, picture(photograph(), 72, 200, 450, 250))
    assert needs(page) == {0: "pasted"}
    assert needs(page, worth_a_look=False) == {}


@pytest.mark.parametrize("shift", [-29, -1, 3, 0xF000])
def test_text_in_a_font_without_a_unicode_map_is_garbled(shift):
    assert is_garbled("".join(chr(ord(character) + shift) for character in SENTENCE * 5))


@pytest.mark.parametrize(
    "text",
    [
        SENTENCE * 5,
        SENTENCE.upper() * 50,
        " ".join(SENTENCE * 5),
        "2019 $ 1,541,704 (10,243) 72.1% * N/A\r\n" * 40,
        "Introduction" + "." * 300 + "3",
        "",
    ],
)
def test_prose_tables_and_leaders_are_not_garbled(text):
    assert not is_garbled(text)
