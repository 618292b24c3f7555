from datetime import date

import pytest

from extractors.records import Observation
from extractors.sources import read_source
from tests.source_files import xlsx_bytes


@pytest.mark.parametrize(
    "data",
    [
        b"observation_date,AAA\n2020-01-01,2.94\n2020-02-01,\n2020-03-01,3.02\n",
        b"DATE,AAA\n2020-01-01,2.94\n2020-02-01,.\n2020-03-01,3.02\n",
        b"Title: Aaa, yield\nSeries ID: AAA\n\nDATE     VALUE\n2020-01-01  2.94\n2020-02-01     .\n2020-03-01 3.02\n",
        b"date;aaa\n01/01/2020;2,94\n01/03/2020;3,02\n",
        b"date,aaa\n1/1/20,2.94\n3/1/20,3.02\n",
        xlsx_bytes(
            [["FRED Graph Observations"]],
            Monthly=[["observation_date", "AAA"], [date(2020, 1, 1), 2.94], [date(2020, 3, 1), 3.02]],
        ),
    ],
    ids=["current", "until 2024", "text", "continental", "short dates", "workbook"],
)
def test_every_layout_gives_yields_as_fractions(data):
    reading = read_source(data)
    assert reading.observations == [
        Observation("AAA", date(2020, 1, 1), 0.0294),
        Observation("AAA", date(2020, 3, 1), 0.0302),
    ]
    assert not reading.warnings


def test_one_file_can_hold_a_yield_and_a_price_index():
    reading = read_source(b"observation_date;CPIAUCSL;DGS30\n2020-06-01;257,042;1,46\n")
    assert [(seen.series, seen.value) for seen in reading.observations] == [("CPIAUCSL", 257.042), ("DGS30", 0.0146)]


def test_a_long_series_saved_with_two_digit_years_keeps_its_centuries():
    years = range(1919, 2026)
    text = "DATE,AAA\n" + "".join(f"1/1/{year % 100:02},5.35\n" for year in years)
    assert [seen.observed_on.year for seen in read_source(text.encode()).observations] == list(years)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"observation_date,CPIAUCSL_PC1\n2020-06-01,0.7\n", "'CPIAUCSL_PC1' is no yield or price index"),
        (b"DATE,VALUE\n2020-06-01,2.4\n", "does not name its series"),
        (b"DATE,AAA\n2020-06-01,0.024\n", "look like fractions"),
        (b"DATE,AAA\n2020-06-01,244\n", "row 2: AAA: '244'"),
    ],
)
def test_figures_of_unknown_unit_are_refused(data, cause):
    reading = read_source(data)
    assert (reading.status, reading.observations) == ("rejected", [])
    assert cause in reading.message


@pytest.mark.parametrize(
    ("name", "first"),
    [
        ("fred/AAA.csv", Observation("AAA", date(1919, 1, 1), 0.0535)),
        ("fred/CPIAUCSL.csv", Observation("CPIAUCSL", date(1947, 1, 1), 21.48)),
        ("fred/DGS30.csv", Observation("DGS30", date(1977, 2, 15), 0.077)),
        ("fred/MSLB20.txt", Observation("MSLB20", date(1953, 1, 1), 0.0244)),
        ("samples/fred-old-layout-DFII10.csv", Observation("DFII10", date(2003, 1, 2), 0.0243)),
    ],
)
def test_the_published_files_are_read_whole(shared, name, first):
    reading = read_source((shared / "data" / name).read_bytes())
    assert (reading.observations[0], reading.warnings) == (first, [])
