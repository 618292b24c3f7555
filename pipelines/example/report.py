"""A short actuarial valuation of a plan that does not exist."""

from collections.abc import Sequence
from io import BytesIO

from reportlab.lib import colors
from reportlab.lib.pagesizes import letter
from reportlab.lib.styles import getSampleStyleSheet
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Flowable, PageBreak, Paragraph, SimpleDocTemplate, Spacer, Table

PLAN_NAME = "City of Example Employees' Retirement System"
NOTICE = "EXAMPLE ONLY. This plan does not exist. Drawn by northratio to show how a report is read."
DATE = "June 30, 2012"

# The liabilities, assets and payroll are a hundredth of those of Gold and Latter's Midwest plan.
MEMBER_CONTRIBUTIONS = 26_160_000
RETIRED = 122_170_000
EMPLOYER_FINANCED = 54_920_000
ACTUARIAL_ASSETS = 148_580_000
MARKET_ASSETS = 137_840_000
PAYROLL = 28_590_000
BENEFIT_PAYMENTS = 12_640_000
NORMAL_COST = 3_430_000
CONTRIBUTIONS = 6_210_000

LIABILITY = MEMBER_CONTRIBUTIONS + RETIRED + EMPLOYER_FINANCED
UNFUNDED = LIABILITY - ACTUARIAL_ASSETS
FUNDED = f"{ACTUARIAL_ASSETS / LIABILITY:.1%}"

_STYLES = getSampleStyleSheet()


def draw_report() -> bytes:
    output = BytesIO()
    # `invariant` leaves out the time and the random file identifier.
    document = SimpleDocTemplate(
        output, pagesize=letter, invariant=True, title=f"{PLAN_NAME} (example)", author="northratio"
    )
    pages = [*_cover(), PageBreak(), *_summary(), PageBreak(), *_funding(), PageBreak(), *_assumptions()]
    document.build(pages, onFirstPage=_margins, onLaterPages=_margins)
    return output.getvalue()


def _cover() -> list[Flowable]:
    return [
        Spacer(0, 160),
        Paragraph(PLAN_NAME, _STYLES["Title"]),
        Paragraph(f"Actuarial Valuation Report as of {DATE}", _STYLES["Title"]),
        Spacer(0, 40),
        _text(
            "This is an example, not a real report. The city, the plan and its members are invented, and no actuary "
            "has signed it. Its main figures are one hundredth of those of the Midwest plan in Gold and Latter (2009)."
        ),
    ]


def _summary() -> list[Flowable]:
    rows = [
        ("Valuation date", DATE),
        ("Active members", "740"),
        ("Average age of active members", "45.8"),
        ("Average service of active members", "11.4"),
        ("Retirees and beneficiaries", "565"),
        ("Covered payroll", _dollars(PAYROLL)),
        ("Actuarial accrued liability", _dollars(LIABILITY)),
        ("Actuarial value of assets", _dollars(ACTUARIAL_ASSETS)),
        ("Unfunded actuarial accrued liability", _dollars(UNFUNDED)),
        ("Funded ratio", FUNDED),
        ("Market value of assets", _dollars(MARKET_ASSETS)),
        ("Total normal cost", _dollars(NORMAL_COST)),
        ("Total contributions", _dollars(CONTRIBUTIONS)),
        ("Benefit payments", _dollars(BENEFIT_PAYMENTS)),
    ]
    introduction = f"The {PLAN_NAME} is a single-employer defined benefit pension plan for the City's employees."
    return [_heading("Summary of Principal Valuation Results"), _text(introduction), _table(rows)]


def _funding() -> list[Flowable]:
    progress = (DATE, _dollars(ACTUARIAL_ASSETS), _dollars(LIABILITY), _dollars(UNFUNDED), FUNDED)
    progress_heads = (
        "Actuarial\nValuation Date",
        "Actuarial Value\nof Assets",
        "Actuarial Accrued\nLiability (AAL)",
        "Unfunded\nAAL",
        "Funded\nRatio",
    )
    parts = (MEMBER_CONTRIBUTIONS, RETIRED, EMPLOYER_FINANCED, ACTUARIAL_ASSETS)
    solvency_heads = (
        "Actuarial\nValuation Date",
        "(1)\nActive Member\nContributions",
        "(2)\nRetirees and\nBeneficiaries",
        "(3)\nActive Members\n(Employer Financed)",
        "Actuarial Value\nof Assets",
    )
    return [
        _heading("Schedule of Funding Progress"),
        _table([progress_heads, progress]),
        Spacer(0, 30),
        _heading("Solvency Test"),
        _text("The actuarial accrued liability for each group of members, and the assets that cover it."),
        _table([solvency_heads, (DATE, *map(_dollars, parts))]),
    ]


def _assumptions() -> list[Flowable]:
    rows = [
        ("Valuation date", DATE),
        ("Actuarial cost method", "Entry age normal"),
        ("Asset valuation method", "5-year smoothed market"),
        ("Investment rate of return", "7.50%"),
        ("Price inflation", "3.00%"),
        ("Payroll growth", "3.50%"),
        ("Cost-of-living adjustments", "1.50% per year"),
    ]
    return [
        _heading("Actuarial Methods and Assumptions"),
        _table(rows),
        Spacer(0, 20),
        _text("After retirement, benefits are increased by a fixed 1.50% each year, compounded annually."),
    ]


def _margins(canvas: Canvas, document: SimpleDocTemplate) -> None:
    width, height = letter
    canvas.setFont("Helvetica", 9)
    canvas.drawString(72, 40, PLAN_NAME)
    canvas.drawRightString(width - 72, 40, f"Page {document.page}")
    canvas.setFillColor(colors.darkred)
    canvas.drawCentredString(width / 2, height - 40, NOTICE)


def _heading(text: str) -> Flowable:
    return Paragraph(text, _STYLES["Heading2"])


def _text(text: str) -> Flowable:
    return Paragraph(text, _STYLES["BodyText"])


def _dollars(amount: int) -> str:
    return f"${amount:,}"


def _table(rows: Sequence[tuple[str, ...]]) -> Flowable:
    style = [
        ("FONTNAME", (0, 0), (-1, 0), "Helvetica-Bold"),
        ("LINEBELOW", (0, 0), (-1, 0), 0.75, colors.black),
        ("ALIGN", (1, 0), (-1, -1), "RIGHT"),
        ("LEFTPADDING", (1, 0), (-1, -1), 14),
    ]
    return Table(rows, style=style, hAlign="LEFT", spaceBefore=10)
