"""What a caller gets for files that are bad, or are not what was hoped."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from extractors.reports import ReportOptions, read_report
from models.fields import FIELDS
from tests.extractors.reports.drawing import FUNDED_STATUS, GOVERNMENT, VALUATION, draw, read

REPORT = draw(VALUATION, FUNDED_STATUS)


@pytest.mark.parametrize(
    ("source", "limits", "cause"),
    [
        (b"", {}, "empty"),
        (b"plan,aal\n", {}, "not a PDF"),
        (REPORT[:300], {}, "damaged or cut short"),
        (draw(VALUATION, encrypt="secret"), {}, "needs a password"),
        (REPORT, {"max_pages": 1}, "over the limit of 1"),
        (REPORT, {"max_bytes": 100}, "over the limit of 100"),
    ],
    ids=["empty", "text", "truncated", "password", "pages", "bytes"],
)
def test_a_bad_file_is_rejected_with_the_cause(source, limits, cause):
    reading = read_report(source, ReportOptions(ocr="off", **limits))
    assert reading.status == "rejected"
    assert cause in reading.message


def test_a_missing_file_is_rejected(tmp_path):
    assert "cannot be opened" in read_report(tmp_path / "absent.pdf").message


def test_a_path_and_its_bytes_read_alike(tmp_path):
    (tmp_path / "report.pdf").write_bytes(REPORT)
    options = ReportOptions(ocr="off")
    assert read_report(tmp_path / "report.pdf", options) == read_report(REPORT, options)


def test_a_document_about_something_else_has_no_data():
    reading = read("Minutes of the Parks Committee\n\nThe committee met on June 30, 2020 and spent $4,000 on benches.")
    assert (reading.status, reading.facts, reading.page_count) == ("no_data", [], 1)
    assert "pension" in reading.message


def test_a_valuation_of_health_benefits_has_no_data():
    reading = read("City of Alder\nOPEB Actuarial Valuation as of June 30, 2020", f"OPEB Results\n{FUNDED_STATUS}")
    assert (reading.status, reading.facts) == ("no_data", [])
    assert "health" in reading.message


PIECES = st.sampled_from(
    [
        *("Actuarial accrued liability", "Total pension liability", "Market value of assets", "Valuation assets"),
        *("Active members", "Retirees", "Total", "Police Pension Plan", "Fire Pension Plan", "Health", "Average age"),
        *("Interest rate", "1% Decrease", "1% Increase", "Benefit payments", "(in thousands)", "sensitivity", "(1)"),
        *("June 30, 2020", "2/29/2020", "2019", "0", "-", "7.5%", "44.5", "310", "$90,400,300", "(70,200)", "a."),
    ]
)
PAGES = st.lists(st.lists(PIECES, min_size=1, max_size=4), min_size=3, max_size=25)


@settings(max_examples=80)
@given(PAGES, st.booleans())
def test_any_jumble_of_labels_and_figures_gives_only_possible_facts(lines, is_government):
    page = "\n".join("".join(f"{piece:>28}" if i else f"{piece:28}" for i, piece in enumerate(line)) for line in lines)
    reading = read(*(GOVERNMENT if is_government else [VALUATION]), f"Actuarial cost method and assumptions\n{page}")
    assert reading.status in ("read", "no_data")
    assert len({(fact.plan_name, fact.field, fact.as_of) for fact in reading.facts}) == len(reading.facts)
    for fact in reading.facts:
        field = FIELDS[fact.field]
        assert fact.value in field.words if field.words else field.low <= fact.value <= field.high
