"""Small reports drawn in code, and scans of them."""

import io

import pypdfium2 as pdfium
from PIL import Image
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

WIDTH, HEIGHT = 612, 792
ROWS = (
    ("Actuarial accrued liability", "$1,541,704", "1,498,110"),
    ("Actuarial value of assets", "1,111,000", "(10,243)"),
    ("Funded ratio", "72.1%", "0"),
)


def table(canvas, top=700, font="Times-Roman"):
    canvas.setFont(font, 11)
    canvas.drawString(72, top, "Pension plan valuation as of June 30, 2021")
    for number, (label, first, second) in enumerate(ROWS):
        y = top - 24 - 15 * number
        canvas.drawString(72, y, label)
        canvas.drawRightString(380, y, first)
        canvas.drawRightString(460, y, second)


def lines(*texts, top=700):
    def draw(canvas):
        canvas.setFont("Helvetica", 10)
        for number, text in enumerate(texts):
            canvas.drawString(72, top - 14 * number, text)

    return draw


COVER = lines("City of Oakton Employees' Retirement System", "Actuarial Valuation as of June 30, 2021")


def funding_progress(canvas, font="Times-Roman"):
    canvas.setFont(font, 10)
    canvas.drawString(72, 720, "Schedule of Funding Progress (dollars in thousands)")
    rows = (
        ("Actuarial", "Actuarial Value", "Actuarial Accrued", "Unfunded", "Funded"),
        ("Valuation Date", "of Assets", "Liability (AAL)", "AAL", "Ratio"),
        ("June 30, 2019", "$ 1,020,118", "$ 1,410,300", "$ 390,182", "72.3%"),
        ("June 30, 2020", "1,064,950", "1,498,110", "433,160", "71.1%"),
        ("June 30, 2021", "1,111,000", "1,541,704", "430,704", "72.1%"),
    )
    for number, row in enumerate(rows):
        for x, cell in zip((150, 255, 370, 450, 520), row, strict=True):
            canvas.drawRightString(x, 690 - 14 * number, cell)


def picture(image, *place):
    return lambda canvas: canvas.drawImage(ImageReader(image), *(place or (0, 0, WIDTH, HEIGHT)))


def both(*drawings):
    def draw(canvas):
        for drawing in drawings:
            drawing(canvas)

    return draw


def pdf(*pages):
    file = io.BytesIO()
    canvas = Canvas(file, pagesize=(WIDTH, HEIGHT), invariant=True, pageCompression=0)
    for draw in pages:
        draw(canvas)
        canvas.showPage()
    canvas.save()
    return file.getvalue()


def image_of(draw):
    return pdfium.PdfDocument(pdf(draw))[0].render(scale=200 / 72 - 1e-6, grayscale=True).to_pil()


def scan(draw):
    return picture(image_of(draw))


def photograph():
    return Image.effect_mandelbrot((200, 260), (-0.8, 0.05, -0.7, 0.2), 200).convert("L")
