"""The reader's scores on the real reports may not drop. OCR is off, which is quicker and leaves the scans unread."""

import pytest

from benchmarks.extraction_accuracy import disagreements, history, read_corpus, score, totals
from extractors.reports import ReportOptions

# Core precision and recall, then those of all fields. Raise them when the reader improves.
FLOORS = {"reports": (1.0, 0.966, 0.992, 0.9), "unlabelled": (1.0, 0.859, 0.995, 0.855)}
WITHOUT_A_PLAN = ["il-imrf-handbook.pdf", "ny-nyc-2016-opeb.pdf", "oh-morrowcounty-2016-govacfr.pdf"]


@pytest.fixture(scope="module")
def readings(shared):
    return {corpus: read_corpus(shared, ReportOptions(ocr="off"), corpus) for corpus in FLOORS}


@pytest.mark.parametrize("corpus", FLOORS)
def test_the_scores_hold(shared, readings, corpus):
    printed = score(shared, readings[corpus], "--errors")
    assert all(now >= floor for now, floor in zip(totals(printed), FLOORS[corpus], strict=True)), printed


def test_earlier_years_agree_with_the_ppd(shared, readings):
    compared = history(shared, readings["reports"])
    assert len(compared) >= 50
    assert len(disagreements(compared)) <= 0.1 * len(compared)


@pytest.mark.parametrize("name", WITHOUT_A_PLAN)
def test_a_report_with_no_plan_of_its_own_gives_nothing(readings, name):
    assert (readings["reports"][name].status, readings["reports"][name].facts) == ("no_data", [])


def test_every_figure_leads_back_to_its_place(readings):
    for reading in readings["reports"].values():
        for fact in reading.facts:
            left, top, right, bottom = fact.box
            assert 1 <= fact.page <= reading.page_count
            assert fact.snippet
            assert left < right
            assert top < bottom
