import io

import numpy as np
import pypdfium2 as pdfium
import pytest
from reportlab.pdfgen.canvas import Canvas

from extractors.reports.pdf import page_sheet
from warehouse.report.crops import OUTLINE, crop_page

FIGURE = "27,439,233,629"


def page_with_figure(y=400, text_turned=0, page_turned=0, crop_box=None):
    """A page that holds a label and `FIGURE`, and the figure's box as the reader measures it."""
    file = io.BytesIO()
    canvas = Canvas(file, pagesize=(612, 792), cropBox=crop_box)
    canvas.translate(306, y)
    canvas.rotate(text_turned)
    canvas.drawString(-200, 0, "Actuarial accrued liability")
    canvas.drawString(100, 0, FIGURE)
    canvas.save()
    document = pdfium.PdfDocument(file.getvalue())
    document[0].set_rotation(page_turned)
    sheet = page_sheet(document, 0)
    (word,) = [word for word in sheet.words if word.text == FIGURE]
    return document[0], sheet.box(word.x0, word.top, word.x1, word.bottom)


@pytest.mark.parametrize(
    "layout",
    [
        {},
        {"y": 780},
        {"y": 4},
        {"crop_box": (40, 100, 580, 700)},
        {"text_turned": 90},
        {"text_turned": 270},
        {"text_turned": 90, "page_turned": 90},
        {"page_turned": 90},
        {"page_turned": 270},
    ],
    ids=str,
)
def test_the_outline_holds_the_number_upright_with_its_label_to_the_left(layout):
    page, box = page_with_figure(**layout)
    (strip,) = crop_page(page, [box])
    pixels = np.asarray(strip.convert("RGB"))
    rows, columns = np.nonzero((pixels == OUTLINE).all(axis=2))
    ink = pixels.max(axis=2) < 110
    inside = ink[rows.min() : rows.max(), columns.min() : columns.max()]
    assert inside.shape[1] > 3 * inside.shape[0]
    assert inside.mean() > 0.04
    assert ink[rows.min() : rows.max(), : columns.min() - 100].any()
    assert not ink[:, columns.max() :].any()
    assert ink.sum() == ink[rows.min() : rows.max()].sum()


def test_a_strip_is_the_same_whatever_else_is_cropped_from_its_page():
    page, box = page_with_figure()
    alone, among = crop_page(page, [box])[0], crop_page(page, [(0.1, 0.05, 0.3, 0.07), box])[1]
    assert alone.size == among.size
    assert np.mean(np.asarray(alone) != np.asarray(among)) < 0.02
