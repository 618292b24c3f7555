"""Which pages are read, kept and reported."""

import sys
from types import SimpleNamespace

import pypdfium2 as pdfium
import pytest
from PIL import Image

from extractors import ocr
from extractors.ocr import pages, recovery
from extractors.ocr.sheet import ScannedSheet
from extractors.reports.pdf import texts_and_sheets
from extractors.reports.words import Word
from tests.extractors.ocr.scans import lines, pdf, photograph, picture, scan, table

PROSE = lines(*["The council met in the town hall and spoke at length of the state of the roads and parks."] * 5)


def relevance(text):
    return 20.0 * text.count("liability")


def recover(source, cache=None, enabled=True, **keywords):
    document = pdfium.PdfDocument(source)
    return ocr.recover_pages(
        document, texts_and_sheets(document, lambda _: False)[0], relevance, cache, enabled, source=source, **keywords
    )


@pytest.fixture
def engine(monkeypatch):
    """Gives each page the skim and full text set for it, and takes one second of a made-up clock to do so."""
    state = SimpleNamespace(texts=[], calls=[])

    def recognise(self, index, skim):
        state.calls.append((index, skim))
        words = state.texts[index][not skim].split()
        return ScannedSheet([Word(text, 60 * n, 0, 60 * n + 50, 10, 10) for n, text in enumerate(words)], 612, 792)

    def report(*texts):
        state.texts = texts
        return pdf(*[picture(Image.new("L", (8, 8), len(texts)))] * len(texts))

    clock = SimpleNamespace(monotonic=lambda: len(state.calls))
    monkeypatch.setattr(pages.ScannedPages, "_recognise", recognise)
    monkeypatch.setattr(recovery, "available", lambda: True)
    monkeypatch.setattr(recovery, "time", clock)
    monkeypatch.setattr(pages, "time", clock)
    state.report = report
    state.in_full = lambda: [index for index, skim in state.calls if not skim]
    return state


FRONT = [("City", "City of Oakton")] * 2
ROADS = ("Roads", "Roads and parks")
PENSIONS = ("Pension liability", "Pension liability 1,200")


def test_the_front_the_promising_pages_and_their_neighbours_are_read_in_full(engine):
    recovered = recover(engine.report(*FRONT, ROADS, ROADS, PENSIONS, ("Continued", "More liability"), ROADS, ROADS))
    assert engine.in_full() == [0, 1, 4, 3, 5, 6]
    assert recovered.texts[2:6] == ["Roads", "Roads and parks", "Pension liability 1,200", "More liability"]
    assert (recovered.unread, recovered.warning, recovered.unfinished) == ([], "", False)


def test_promising_pages_past_the_limit_are_named(engine, monkeypatch):
    monkeypatch.setattr(recovery, "MOST_PAGES", 3)
    recovered = recover(engine.report(*FRONT, PENSIONS, PENSIONS, PENSIONS, ROADS))
    assert recovered.unread == [4, 5]
    assert "pages 4-5 were not read" in recovered.warning
    assert not recovered.unfinished


def test_a_page_is_recognised_once_even_if_the_file_is_renamed(engine, tmp_path):
    source = engine.report(*FRONT, PENSIONS)
    first, calls = recover(source, tmp_path), len(engine.calls)
    (tmp_path / "copy.pdf").write_bytes(source)
    assert recover(tmp_path / "copy.pdf", tmp_path) == first
    assert len(engine.calls) == calls
    assert recover(engine.report(ROADS), tmp_path).texts == ["Roads and parks"]


def test_a_damaged_or_unwritable_cache_costs_only_time(engine, tmp_path):
    source = engine.report(PENSIONS)
    first = recover(source, tmp_path)
    for path in tmp_path.rglob("*.msgpack"):
        path.write_bytes(path.read_bytes()[:9])
    (tmp_path / "a file").touch()
    assert recover(source, tmp_path) == recover(source, tmp_path / "a file") == first


def test_a_scan_too_long_for_its_time_gives_its_best_pages_and_goes_on_next_time(engine, tmp_path):
    source = engine.report(*FRONT, PENSIONS, *[ROADS] * 8, PENSIONS)
    first = recover(source, tmp_path, seconds=10)
    assert first.texts[2] == "Pension liability 1,200"
    assert (first.unfinished, first.unread) == (True, [8, 9, 10, 11, 12])
    second = recover(source, tmp_path, seconds=10)
    assert second.texts[11] == "Pension liability 1,200"
    assert (second.unfinished, second.unread) == (False, [])


def test_time_left_over_from_reading_goes_back_to_skimming(engine):
    source = engine.report(*FRONT, *[ROADS] * 17, PENSIONS)
    hurried = recover(source, seconds=28)
    assert engine.calls.index((0, False)) < engine.calls.index((19, True))
    assert hurried == recover(source)


def test_an_illegible_scan_is_named_but_an_odd_picture_is_not(engine):
    assert recover(engine.report(("", ""), ("", ""), ROADS)).unread == [1, 2]
    assert recover(engine.report(("", ""), ROADS, ROADS)).unread == []


def test_a_text_report_never_starts_the_engine(engine):
    assert recover(pdf(PROSE, lines("Left blank"))).words == {}
    assert engine.calls == []


def test_with_ocr_off_the_pages_are_named():
    recovered = recover(pdf(PROSE, *[picture(photograph())] * 3, PROSE, picture(photograph())), enabled=False)
    assert recovered.warning == "scanned or garbled pages 2-4, 6 were not read: OCR is off"


def test_without_the_extra_printed_pages_are_named_with_the_way_to_get_them(monkeypatch):
    monkeypatch.setitem(sys.modules, "onnxruntime", None)
    shades = Image.linear_gradient("L")
    recovered = recover(pdf(PROSE, scan(table), picture(shades), scan(lines())))
    assert recovered.unread == [2]
    assert "pip install '.[ocr]'" in recovered.warning


def test_an_engine_that_does_not_load_costs_only_the_scanned_pages(monkeypatch):
    monkeypatch.setattr(recovery, "available", lambda: True)
    monkeypatch.setitem(sys.modules, "extractors.ocr.page", None)
    recovered = recover(pdf(PROSE, scan(table)))
    assert "council" in recovered.texts[0]
    assert (recovered.unread, recovered.unfinished) == ([2], True)
    assert "OCR does not load" in recovered.warning
