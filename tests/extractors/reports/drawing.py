"""Draws small reports from pages typed in a fixed-width font, so that a test shows the layout that it is about."""

from io import BytesIO
from textwrap import dedent

from reportlab.pdfgen.canvas import Canvas

from extractors.reports import ReportOptions, read_report

VALUATION = """
    City of Alder Employees' Retirement System
    Alder, Ohio 43001

    Actuarial Valuation as of June 30, 2020
"""
FUNDED_STATUS = """
    Summary of Valuation Results

                                                    June 30, 2020      June 30, 2019
    Actuarial accrued liability                       $90,400,300        $86,100,200
    Actuarial value of assets                          70,200,100         67,000,150
    Unfunded actuarial accrued liability               20,200,200         19,100,050
"""
GOVERNMENT = [
    """
    City of Birch, Texas
    Annual Comprehensive Financial Report
    For the Year Ended September 30, 2020
    """,
    *["City of Birch, Texas\nGovernmental activities and the general fund\nSeptember 30, 2020"] * 3,
]


def draw(*pages, sideways=False, **canvas_options):
    buffer = BytesIO()
    canvas = Canvas(buffer, pagesize=(792, 612) if sideways else (612, 792), invariant=True, **canvas_options)
    for page in pages:
        if sideways:
            canvas.translate(792, 0)
            canvas.rotate(90)
        canvas.setFont("Courier", 8)
        for index, line in enumerate(dedent(page).strip("\n").splitlines()):
            canvas.drawString(40, 740 - 10 * index, line)
        canvas.showPage()
    canvas.save()
    return buffer.getvalue()


def read(*pages):
    return read_report(draw(*pages), ReportOptions(ocr="off"))


def valuation(*pages):
    """The reading of a one-plan valuation that holds these pages after its funded status."""
    return read(VALUATION, FUNDED_STATUS, *pages)


def government(*pages):
    return read(*GOVERNMENT, *pages)


def series(reading, field, plan=""):
    """A field's values by ISO date, for the plan whose name holds `plan`."""
    return {str(fact.as_of): fact.value for fact in reading.facts if fact.field == field and plan in fact.plan_name}


def newest(reading, plan=""):
    facts = sorted((fact for fact in reading.facts if plan in fact.plan_name), key=lambda fact: fact.as_of)
    return {fact.field: fact.value for fact in facts}


def holds(found, **expected):
    assert {field: found.get(field) for field in expected} == expected
