import gzip
import io
import zipfile
from contextlib import closing
from datetime import date

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from extractors.sources import MAX_WARNINGS, formats, read_source
from tests import source_files as files

SAMPLES = {
    "treasury": files.treasury_csv(files.trading_days(2020)[-8:]),
    "treasury feed": files.treasury_xml({date(2022, 1, 3): {"BC_1MONTH": 0.05, "BC_10YEAR": 1.63}}),
    "fred": files.fred_csv("AAA", {date(2020, 1, 1): 2.94, date(2020, 2, 1): 2.78}),
    "ppd": files.csv_bytes(files.ppd_rows(plans=[1])),
    "ppd json": files.ppd_json(files.ppd_rows(plans=[1])),
    "typed": files.csv_bytes([files.typed_row(plan_name="Doña Ana Teachers’ Plan")]),
    "addresses": b"https://example.org/acfr-{year}.pdf\n",
}


@pytest.mark.parametrize("name", SAMPLES)
def test_each_kind_is_recognised_by_its_content(name):
    reading = read_source(SAMPLES[name])
    assert (reading.kind, reading.status, reading.warnings) == (name.split()[0], "read", [])


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "mac_roman"])
@pytest.mark.parametrize("name", SAMPLES)
def test_the_encoding_does_not_matter(name, encoding):
    assert read_source(SAMPLES[name].decode().encode(encoding)) == read_source(SAMPLES[name])


@pytest.mark.parametrize("line_end", [b"\r\n", b"\r"])
@pytest.mark.parametrize("name", SAMPLES)
def test_line_ends_do_not_matter(name, line_end):
    assert read_source(SAMPLES[name].replace(b"\n", line_end)) == read_source(SAMPLES[name])


def test_one_stray_byte_does_not_garble_the_rest_of_a_utf8_file():
    assert read_source(SAMPLES["typed"] + b"\xa7 a footnote\n").plans[0].name == "Doña Ana Teachers’ Plan"


def zipped(name):
    file = io.BytesIO()
    with closing(zipfile.ZipFile(file, "w")) as package:
        package.writestr(name, "not much")
    return file.getvalue()


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b"<!DOCTYPE html><html>Access denied</html>", "web page"),
        (bytes(range(256)), "nor text"),
        (b"Dear all,\nsee you on Monday\n", "not a kind of file"),
        (b"# Labels\n\nColumns: `file,plan,as_of,value`.\n", "not a kind of file"),
        (b"Type any of `aal`, `mva`, `payroll` and `tpl`\n", "not a kind of file"),
        (gzip.compress(SAMPLES["typed"], mtime=0), "unpack"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "save it as xlsx"),
        (zipped("plans.csv"), "zip archive"),
        (zipped("xl/workbook.xml"), "damaged"),
        (SAMPLES["ppd json"][:-20], "cut off"),
        (SAMPLES["treasury feed"][:-20], "cut off"),
        (b'<?xml version="1.0"?><!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>', "EntitiesForbidden"),
        ("plan_name,as_of\nУчителя,2020-06-30\n".encode("cp1251"), "save it as UTF-8"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_that_cannot_be_read_is_rejected_with_the_cause(data, cause):
    reading = read_source(data)
    assert reading.status == "rejected"
    assert cause in reading.message


def test_a_workbook_that_unpacks_to_too_much_is_refused(monkeypatch):
    monkeypatch.setattr(formats, "MAX_UNPACKED_BYTES", 1000)
    assert "unpacks to more than" in read_source(files.xlsx_bytes([files.typed_row()])).message


def test_a_flood_of_warnings_is_cut_short():
    reading = read_source(files.csv_bytes([files.typed_row(aal="many")] * 500))
    assert len(reading.warnings) == MAX_WARNINGS + 1
    assert reading.message.endswith("(and 499 more)")


@settings(max_examples=400)
@given(st.sampled_from(list(SAMPLES.values())), st.data())
def test_damage_never_reaches_the_last_resort(sample, data):
    start = data.draw(st.integers(0, len(sample)))
    junk = data.draw(st.binary(max_size=4) | st.text('0123456789,;."\n-%e(', max_size=6).map(str.encode))
    reading = read_source(sample[:start] + junk + sample[start + data.draw(st.integers(0, 12)) :])
    assert "could not be read (" not in reading.message
    assert reading.status == "read" or reading.message


def test_addresses_are_listed_once_without_comments():
    text = (
        b'url\n# teachers\nhttps://a.example/{YEAR}.pdf  # yearly\n\n"http://b.example/x.pdf"\nhttp://b.example/x.pdf\n'
    )
    assert read_source(text).addresses == ["https://a.example/{year}.pdf", "http://b.example/x.pdf"]


@pytest.mark.parametrize(
    "line", ["file:///a.pdf", "ftp://a.example/a.pdf", "www.example.org", "https://a.example/{fy}"]
)
def test_an_address_that_will_not_be_asked_is_named_by_its_row(line):
    reading = read_source(f"https://a.example/a.pdf\n{line}\n".encode())
    assert reading.addresses == ["https://a.example/a.pdf"]
    assert reading.message.startswith(f"row 2: '{line}'")
