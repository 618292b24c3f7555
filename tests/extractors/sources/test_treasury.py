from datetime import date

import pytest

from extractors.records import ParYield
from extractors.sources import read_source
from tests.source_files import treasury_xml, xlsx_bytes

CLEAN = "Date,1.5 Month,1 Yr,30 Yr\n06/30/2025,4.41,3.96,4.78\n06/02/2025,,4.12,4.99\n"


def read(text):
    return read_source(text.encode())


def test_yields_become_fractions_by_day_and_maturity():
    assert read(CLEAN).par_yields == [
        ParYield(date(2025, 6, 2), "nominal", 1.0, 0.0412),
        ParYield(date(2025, 6, 2), "nominal", 30.0, 0.0499),
        ParYield(date(2025, 6, 30), "nominal", 0.125, 0.0441),
        ParYield(date(2025, 6, 30), "nominal", 1.0, 0.0396),
        ParYield(date(2025, 6, 30), "nominal", 30.0, 0.0478),
    ]


@pytest.mark.parametrize(
    "data",
    [
        CLEAN.upper().encode(),
        CLEAN.replace("/2025", "/25").replace(",,", ",N/A,").encode(),
        b"Yields\n\ndate;1,5 month;1 yr;30 yr\n30.06.2025;4,41;3,96;4,78\n02.06.2025;;4,12;4,99\nSource: Treasury\n",
        b"30 Yr\t1 Yr\t1.5 Mo\tDate\n4.78%\t3.96%\t4.41%\t2025-06-30\n4.99%\t4.12%\t\t2025-06-02",
        b"Date,1.5 Month,1 Yr,30 Yr\n06/30/2025,4.41,3.96,4.78\nDate,1 Yr,30 Yr\n06/02/2025,4.12,4.99\n",
        xlsx_bytes(
            [
                ["Date", "1.5 Month", "1 Yr", "30 Yr"],
                [date(2025, 6, 30), 0.0441, 3.96, 4.78],
                [45810, None, 4.12, 4.99],
            ],
            formats={"B2": "0.00%"},
        ),
        treasury_xml(
            {
                date(2025, 6, 30): {"BC_1_5MONTH": 4.41, "BC_1YEAR": 3.96, "BC_30YEAR": 4.78, "BC_30YEARDISPLAY": 0},
                date(2025, 6, 2): {"BC_1YEAR": 4.12, "BC_30YEAR": 4.99},
            }
        ),
    ],
    ids=["capitals", "short years", "continental", "reordered", "two files joined", "workbook", "feed"],
)
def test_every_layout_gives_the_same_yields(data):
    assert read_source(data) == read(CLEAN)


@pytest.mark.parametrize(
    "data",
    [
        b"Date,5 YR,7 YR,10 YR\n06/30/2021,-1.60,-1.20,-0.87\n",
        b"date,5 yr,7 yr,10 yr\n06/30/2021,-1.60,-1.20,-0.87\n",
        b"Real yields\nDate,10 Yr\n06/30/2021,-0.87\n",
        treasury_xml({date(2021, 6, 30): {"TC_10YEAR": -0.87}}),
    ],
)
def test_real_yields_are_told_from_nominal_ones(data):
    reading = read_source(data)
    assert (reading.par_yields[-1], reading.warnings) == (ParYield(date(2021, 6, 30), "real", 10.0, -0.0087), [])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Date,10 Yr,20 Yr\n06/29/2012,1.67,2.38\n", "nominal or real"),
        ("Date,5 Yr,10 Yr,30 Yr\n06/30/2000,6.18,6.03,5.90\n", "nominal or real"),
        ("Date,1 Mo,3 Mo,10 Yr,30 Yr\n01/02/1990,7.83,7.94,8.00,\n", "row 2: the columns are shifted"),
        ("Date,1 Yr,5 Yr,10 Yr,30 Yr\n06/30/2025,0.039,0.038,0.042,0.047\n", "look like fractions"),
        ("Date,1 Yr,12 Mo\n06/30/2025,3.9,3.9\n", "repeated"),
    ],
)
def test_a_file_that_could_mislead_is_refused(text, cause):
    reading = read(text)
    assert (reading.kind, reading.status, reading.par_yields) == ("treasury", "rejected", [])
    assert cause in reading.message


def test_long_maturities_in_the_nominal_spelling_are_taken_as_real_with_a_warning():
    assert "read as real" in read("Date,5 Yr,7 Yr,10 Yr\n06/30/2021,-1.60,-1.20,-0.87\n").message


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("05/30/2025,4.3,412,4.9\n", "1 Yr: '412' is not a possible yield"),
        ("05/30/2025,4,3,4.1,4.9\n", "5 cells"),
        ("05/32/2025,4.3,4.1,4.9\n", "not a day"),
        ("05/30/2025,4.3,4.", "cut off"),
        ("05/30/2025;4.3;4.1;4.9\n", "not separated in the same way"),
    ],
)
def test_a_bad_row_is_named_and_costs_that_row_alone(line, cause):
    reading = read(CLEAN + line)
    assert reading.par_yields == read(CLEAN).par_yields
    assert reading.message.startswith("row 4: ")
    assert cause in reading.message


def test_a_day_given_twice_with_different_yields_is_left_out():
    reading = read(CLEAN + "06/30/2025,4.41,3.96,4.87\n")
    assert {par.curve_date for par in reading.par_yields} == {date(2025, 6, 2)}
    assert "row 4: 2025-06-30 is also given above" in reading.message


@pytest.mark.parametrize("days", [("01/02/2026", "01/05/2026"), ("02/01/2026", "05/01/2026")])
def test_dates_that_could_go_either_way_are_read_as_neighbouring_days(days):
    reading = read("Date,1 Yr\n" + "".join(f"{day},3.5\n" for day in days))
    assert [par.curve_date for par in reading.par_yields] == [date(2026, 1, 2), date(2026, 1, 5)]


def test_the_published_layouts_agree_with_each_other(shared):
    def yields(name):
        reading = read_source((shared / "data" / name).read_bytes())
        assert (reading.status, reading.warnings) == ("read", [])
        return set(reading.par_yields)

    history = yields("treasury/nominal-1990-2024.csv")
    for sample in ("year-2000.csv", "year-2023.csv", "feed-2022.xml"):
        assert yields(f"samples/treasury-{sample}") <= history
    assert ParYield(date(2008, 3, 31), "real", 20.0, 0.0181) in yields("treasury/real-2003-2026.csv")


def test_the_withdrawn_file_of_all_years_is_refused(shared):
    reading = read_source((shared / "data/samples/treasury-shifted-columns.csv").read_bytes())
    assert reading.status == "rejected"
    assert "wrong maturities" in reading.message
