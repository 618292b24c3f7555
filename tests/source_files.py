"""Small made-up files in the layouts of Treasury, FRED, the Public Plans Database and typed plans."""

import csv
import io
import json
from datetime import date, timedelta

import openpyxl

NOMINAL = {"3 Mo": 3.0, "6 Mo": 3.1, "1 Yr": 3.2, "2 Yr": 3.3, "3 Yr": 3.4, "5 Yr": 3.6, "7 Yr": 3.8}
NOMINAL |= {"10 Yr": 4.0, "20 Yr": 4.3, "30 Yr": 4.4}
REAL = {"5 YR": 1.2, "7 YR": 1.35, "10 YR": 1.5, "20 YR": 1.75, "30 YR": 1.9}
FIRST_YEAR_QUOTED = {"20 YR": 2005, "30 YR": 2011}


def csv_bytes(rows, *, delimiter=",", encoding="utf-8"):
    """`rows` are lists, or dictionaries whose keys make the header."""
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, lineterminator="\n").writerows(_grid(rows))
    return text.getvalue().encode(encoding)


def xlsx_bytes(rows, *, formats=None, **other_sheets):
    """`formats` gives the number format of cells of the first sheet, as in {"C2": "0.0%"}."""
    book = openpyxl.Workbook()
    for sheet, lines in [(book.active, rows), *((book.create_sheet(name), r) for name, r in other_sheets.items())]:
        for line in _grid(lines):
            sheet.append(line)
    for cell, number_format in (formats or {}).items():
        book.active[cell].number_format = number_format
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def _grid(rows):
    if not rows or not isinstance(rows[0], dict):
        return rows
    header = list(dict.fromkeys(name for row in rows for name in row))
    return [header, *([row.get(name) for name in header] for row in rows)]


def trading_days(year, until=None):
    """The first and last three weekdays of each month: enough to value any month's end."""
    days = (date(year, 1, 2) + timedelta(days=n) for n in range(365))
    days = [day for day in days if day.year == year and day.weekday() < 5 and day <= (until or date.max)]
    return [day for day in days if day.day <= 5 or (day + timedelta(days=5)).month != day.month or day == days[-1]]


def treasury_csv(days, *, real=False, shift=0.0):
    """The same curve on each day, newest first; `shift` is in percentage points."""
    curve = REAL if real else NOMINAL
    rows = [
        [f"{day:%m/%d/%Y}", *(_quote(day, name, level + shift) for name, level in curve.items())]
        for day in sorted(days, reverse=True)
    ]
    return csv_bytes([["Date", *curve], *rows])


def _quote(day, maturity, level):
    return f"{level:.2f}" if day.year >= FIRST_YEAR_QUOTED.get(maturity, 0) else ""


def treasury_xml(entries):
    """`entries` maps a day to its elements, as in {date(2022, 1, 3): {"BC_1MONTH": 0.05}}."""
    body = "".join(
        f"<entry><content><m:properties><d:NEW_DATE>{day}T00:00:00</d:NEW_DATE>"
        + "".join(f"<d:{name}>{value}</d:{name}>" for name, value in elements.items())
        + "</m:properties></content></entry>"
        for day, elements in entries.items()
    )
    namespaces = 'xmlns="http://www.w3.org/2005/Atom" xmlns:d="urn:data" xmlns:m="urn:metadata"'
    return f'<?xml version="1.0" encoding="utf-8"?>\n<feed {namespaces}>{body}</feed>'.encode()


def fred_csv(series, values):
    """`values` maps a day to a figure, or to None for a missing one."""
    return csv_bytes([["observation_date", series], *values.items()])


def ppd_row(ppd_id=1, fy=2020, **changes):
    """A sound plan-year, in thousands, that grows by 4% a year. A change to None empties the cell."""
    size = 1_000_000 * (1 + ppd_id / 10) * 1.04 ** (fy - 2020)
    return {
        "ppd_id": ppd_id,
        "PlanName": f"Example Plan {ppd_id}",
        "PlanFullName": f"Example Employees’ Retirement System {ppd_id}",
        "StateAbbrev": "OH",
        "fy": fy,
        "EEGroupID": 0,
        "TierID": 0,
        "fye": f"{fy}-06-30",
        "ActRptDate": f"{fy}-06-30",
        "ActLiabilities_GASB": round(size),
        "ActAssets_GASB": round(0.8 * size),
        "MktAssets_net": round(0.75 * size),
        "InvestmentReturnAssumption_GASB": 0.07,
        "InflationAssumption_GASB": 0.025,
        "ActCostMethCode_GASB": 1,
        "payroll": round(0.2 * size),
        "actives_tot": 4000,
        "beneficiaries_tot": 2500,
        "ActiveAge_avg": 45.5,
        "ActiveTenure_avg": 11.2,
        "expense_TotBenefits": -round(0.05 * size),
        "contrib_tot": round(0.04 * size),
        "NormCostRate_tot": 0.125,
        "InvestmentReturn_1yr": 0.06,
    } | changes


def ppd_rows(plans=(1, 2), years=range(2016, 2021)):
    return [ppd_row(ppd_id, fy) for ppd_id in plans for fy in years]


def ppd_json(rows):
    """The API's layout: a status object, then records of strings."""
    records = [{name: None if value is None else str(value) for name, value in row.items()} for row in rows]
    return json.dumps([{"status": "OK", "recordcount": len(records)}, *records]).encode()


def typed_row(**changes):
    return {
        "plan_name": "Example Teachers",
        "state": "OH",
        "as_of": "2020-06-30",
        "aal": 1_234_000_000,
        "mva": 900_000_000,
        "discount_rate": 0.075,
    } | changes


def tiny_pdf(text="A report"):
    """Enough of a PDF to pass as a download; it has no pages to read."""
    return f"%PDF-1.4\n% {text}\n".encode() + b"%" + b"-" * 200 + b"\n%%EOF\n"
