import io
from datetime import date

import numpy as np
import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from extractors.census import CASE_STUDY, InputError
from extractors.census.bands import read_band
from extractors.census.reader import read_census
from models.cbo.census import Status

TODAY = date(2020, 6, 30)
HEADER = "member_id,status,sex,age,service,pay,benefit\n"
GRID = [(27, 2.5, 12, 40_000), (27, 7.5, 3, 45_000), (67, 2.5, 1, 50_000), (67, 12.5, 2, 60_000)]


def read(text):
    return read_census(text.encode(), TODAY)


def groups(found):
    assert not found.faults
    census = found.census
    return list(zip(census.age, census.service, census.count, census.pay, strict=True))


def workbook(**sheets):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(saved)
    return saved.getvalue()


def test_members_are_read_under_the_headings_that_people_use():
    found = read(
        "Census at June 30\n\n"
        "Employee ID,Name,Status,Gender,Date of Birth,Date of Hire,Annual Salary ($),Monthly Benefit,Survivor share\n"
        '7,Ann,Active,F,12/31/1979,7/1/2015,"$52,000.50",,\n'
        "8,Bob,Retiree,male,7/1/50,,,1500,50%\n"
        'Total,,,,,,"$52,000.50",1500,\n'
    )
    census = found.census
    assert (found.labels, found.faults) == (["7", "8"], [])
    assert found.notes == ["rows of totals not used: 1", "columns not used: 'Name'"]
    assert census.status.tolist() == [Status.ACTIVE, Status.RETIRED]
    assert census.male.tolist() == [0, 1]
    assert census.age == pytest.approx([40.5, 70], abs=0.01)
    assert (census.pay[0], census.benefit[1], census.survivor_share[1]) == (52_000.5, 18_000, 0.5)


def test_service_is_whole_on_the_last_day_of_a_year_of_work():
    found = read("age,hire date,pay\n40,2015-07-01,50000\n40,2015-07-02,50000\n")
    assert found.census.service[0] == 5 > found.census.service[1]


def test_semicolons_and_decimal_commas_are_understood():
    assert groups(read("age;service;pay\n40;7,5;52.000,50\n")) == [(40, 7.5, 1, 52_000.5)]


def test_the_sheets_of_a_workbook_are_added_and_may_name_the_status():
    data = workbook(
        Actives=[["birth_date", "service", "pay"], [date(1980, 7, 1), 10, 50_000]],
        Retirees=[["age", "benefit"], [70, 20_000]],
        Notes=[["Prepared in July"]],
    )
    found = read_census(data, TODAY)
    assert found.census.status.tolist() == [Status.ACTIVE, Status.RETIRED]
    assert found.census.age.tolist() == [40, 70]
    assert found.labels == ["sheet 'Actives', row 2", "sheet 'Retirees', row 2"]


@pytest.mark.parametrize(
    "text",
    [
        "age,service,count,pay\n25-29,0-4,12,40000\n25-29,5-9,3,45000\n30-34,0-4,0,\n65+,<5,1,50000\n65+,10+,2,60000\n",
        "age,service,number,payroll\n27,2.5,12,480000\n27,7.5,3,135000\n67,2.5,1,50000\n67,12.5,2,120000\n",
        "Age,0-4,5-9,10+,Total\n25-29,12,3,,15\n,40000,45000,,41000\n65+,1,0,2,3\n,50000,0,60000,56667\n"
        "Total,13,3,2,18\n,40769,45000,60000,43611\n",
        "Age,0-4,5-9,10+\n25-29,12,3,-\nAvg. pay,40000,45000,-\n65+,1,-,2\nAvg. pay,50000,-,60000\n",
        "Age,,0-4,5-9,10+\n25-29,Count,12,3,\n,Total pay,480000,135000,\n65+,Count,1,,2\n,Total pay,50000,,120000\n",
        "Counts\nAge,0-4,5-9,10+\n25-29,12,3,\n65+,1,,2\n\nPay\nAge,0-4,5-9,10+\n25-29,40000,45000,\n65+,50000,,60000\n",
    ],
    ids=["a row a cell", "total pay", "pay beneath", "labelled pay", "labelled total pay", "two grids"],
)
def test_every_layout_of_a_grid_gives_the_same_groups(text):
    assert groups(read(text)) == GRID


def test_a_grid_may_give_one_average_pay_for_each_age_and_single_years_of_service():
    data = workbook(Grid=[["Age", 0, 1, "2-4", "Average pay"], ["Under 25", 5, 4, 1, 30_000]])
    assert groups(read_census(data)) == [(22, 0.5, 5, 30_000), (22, 1.5, 4, 30_000), (22, 3.5, 1, 30_000)]


@pytest.mark.parametrize(
    "text", ["Age,0-4,5-9,Monthly pay\n25-29,2,,3000\n", "Age,0-4,5-9\n25-29,2,\nMonthly pay,3000,\n"]
)
def test_monthly_pay_in_a_grid_is_made_yearly(text):
    assert groups(read(text)) == [(27, 2.5, 2, 36_000)]


@pytest.mark.parametrize(
    ("cell", "band"),
    [("25 to 29", (25, 29)), ("5–10", (5, 9)), ("Under 1", (0, 0)), ("70 & up", (70, 74)), ("9-5", None), ("7", None)],
)
def test_bands(cell, band):
    assert read_band(cell) == band


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("2,active,M,forty,5,50000,", "age 'forty' is not a number"),
        ("2,active,M,140,5,50000,", "age '140' is outside 0 to 115"),
        ("2,active,M,,5,50000,", "no age"),
        ("2,active,M,30,25,50000,", "too young to have been hired"),
        ("2,active,M,30,,50000,", "needs service"),
        ("2,active,M,30,5,-50000,", "pay '-50000' is outside"),
        ("2,active,M,30,5,,", "needs pay"),
        ("2,active,M,30,5,5%,", "is a percentage"),
        ("2,active,2,30,5,50000,", "sex '2' is not M, F or blank"),
        ("2,fired,M,30,5,50000,", "status 'fired' is not active"),
        ("2,,M,70,,,9000", "has a benefit but no status"),
        ("2,retired,M,70,,,", "a pensioner needs a benefit"),
        ("2,deferred,M,50,,,", "needs a benefit or a balance"),
        ("1,active,M,30,5,50000,", "member '1' is already in row 2"),
        ("2,active,M,30,5,50,000,", "it has 8 cells and the header 7"),
    ],
)
def test_a_bad_row_is_named_with_its_cause_and_the_rest_are_kept(row, cause):
    found = read(f"{HEADER}1,active,F,40,10,60000,\n{row}\n3,retired,F,70,,,20000\n")
    assert found.labels == ["1", "3"]
    assert len(found.faults) == 1
    assert found.faults[0].startswith("row 3: ")
    assert cause in found.faults[0]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("age,0-4,5-9,total,pay\n30-34,5,4,12,50000\n", "row 2: the counts add up to 9, but the total is 12"),
        ("age,0-4,5-9\n30-34,5,\n,50000,60000\n", "row 2: count is blank"),
        ("age,hire_date,pay\n30,2021-01-01,50000\n", "row 2: hire_date '2021-01-01' is after the valuation date"),
        ("birth_date,service,pay\n3/4/1980,5,50000\n", "row 2: birth_date '3/4/1980' may have the month or the day"),
        ("id,age,service,pay\nA1,30,5,50000\nA2,,,\n", "a row holds only 'A2'"),
    ],
)
def test_nothing_doubtful_is_valued_or_dropped_in_silence(text, cause):
    assert read(text).faults[0].startswith(cause)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "no census found"),
        (b"name,town\nAnn,Dover\n", "no census found"),
        (HEADER.encode(), "no members"),
        (b"age,service,pay\n40,10,52.5\n", "not in thousands"),
        (b"age,service,pay,salary\n40,10,50000,51000\n", "both 'pay' and 'salary'"),
        (b"birth_date,service,pay\n1980-01-01,10,50000\n", "needs a valuation date"),
        (b"age,0-4,9-May,14-Oct,15-19,pay\n40-44,1,2,3,4,50000\n", "'9-May' is not a band of service"),
        (b"age,0-4,5-9,pay\n40-44,1,2,50000\n40-44,3,4,51000\n", "row 3: age '40-44' has more lines"),
        (b"PK\x03\x04 cut off", "cut off or damaged"),
        (b"\xd0\xcf\x11\xe0", "old xls"),
    ],
)
def test_a_file_that_cannot_be_trusted_is_refused_whole(data, cause):
    with pytest.raises(InputError, match=cause):
        read_census(data)


_CELLS = st.sampled_from(
    ["", "0", "7", "40", "50000", "25-29", "total", "retired", "-1", "1e999", "5%", "pay", '"', "²"]
)


@given(
    header=st.sampled_from([HEADER, "age,0-4,5-9,total\n", "status,age,count,payroll,hire_date\n"]),
    rows=st.lists(st.lists(_CELLS, min_size=3, max_size=7), max_size=5),
)
def test_any_cells_give_sound_members_or_a_message(header, rows):
    try:
        census = read(header + "".join(",".join(row) + "\n" for row in rows)).census
    except InputError as error:
        assert str(error)
    else:
        assert np.isfinite(census.age).all()
        assert np.all((census.pay > 0) | (census.status != Status.ACTIVE))


def test_the_case_studys_census_is_sound():
    found = read_census((CASE_STUDY / "census.csv").read_bytes())
    assert (found.census.count.sum(), found.faults, found.notes) == (2_595, [], [])
