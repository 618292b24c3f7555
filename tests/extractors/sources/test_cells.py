from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from extractors.sources.dates import date_order, read_date
from extractors.sources.errors import BadRow
from extractors.sources.numbers import Stored, decimal_mark, read_number


@pytest.mark.parametrize(
    ("cell", "mark", "value"),
    [
        ("$1,234", ".", 1234),
        ("(500)", ".", -500),
        ("$ (1,234.50)", ".", -1234.5),
        ("−7", ".", -7),
        ("500-", ".", -500),
        ("1.234", ",", 1234),
        ("1,234", ",", 1.234),
        ("1.234.567,5", "unknown", 1234567.5),
        ("1\u202f234\u202f567", "unknown", 1234567),
        ("1'234'567", ".", 1234567),
        ("0,075", ".", 0.075),
        ("7,125 %", "unknown", 7.125),
        ("1.5E+09", ".", 1.5e9),
        ("$1.2 billion", ".", 1.2e9),
        (".5", ".", 0.5),
        (Stored("1.234"), ",", 1.234),
    ],
)
def test_a_number_is_read_as_people_write_it(cell, mark, value):
    assert read_number(cell, mark).value == value


@pytest.mark.parametrize("cell", ["inf", "1e999", "1_000", "12,34,5", "(5", "--5", "$5%", "€5", "5m", "#DIV/0!", "7-8"])
def test_what_is_not_plainly_a_number_is_refused(cell):
    with pytest.raises(BadRow, match="not a number"):
        read_number(cell, ".")


@pytest.mark.parametrize("cell", ["", " ", ".", "N/A", "—", " $ -  ", "NaN"])
def test_the_usual_signs_of_a_missing_figure_are_blank(cell):
    assert read_number(cell, ".") is None


@pytest.mark.parametrize(
    ("cells", "delimiter", "mark"),
    [
        (["1,234"], ",", "."),
        (["1,234"], ";", "unknown"),
        (["1,234", "0,07"], ",", ","),
        (["1.234", "1.234.567"], ";", ","),
        (["1,234", "0.07"], ";", "."),
        (["0,07", "0.07"], ",", "unknown"),
    ],
)
def test_the_other_cells_settle_the_decimal_mark(cells, delimiter, mark):
    assert decimal_mark(cells, delimiter) == mark


@given(st.integers(-(10**14), 10**14), st.sampled_from([".,", ",.", ". ", ", ", ".'"]))
def test_any_grouped_amount_reads_back(cents, marks):
    written = f"{cents / 100:,.2f}".translate(str.maketrans(".,", marks))
    assert read_number(written, "unknown").value == cents / 100


@given(
    st.dates(date(1969, 1, 1), date(2068, 12, 31)),
    st.sampled_from(
        [
            *("%Y-%m-%d", "%Y/%m/%d", "%Y%m%d", "%m/%d/%Y", "%m/%d/%y", "%m-%d-%Y", "%B %d, %Y", "%b. %d %Y"),
            *("%d %B %Y", "%d-%b-%y", "%A, %B %d, %Y", "%Y-%m-%dT00:00:00Z", "%m/%d/%Y 12:00 AM", "%d%b%Y"),
        ]
    ),
)
def test_any_date_reads_back_from_any_spelling(day, spelling):
    assert read_date(day.strftime(spelling), "month first") == day


def test_a_spreadsheets_day_number_is_a_date():
    assert read_date("44012", "unknown") == date(2020, 6, 30)


def test_one_date_that_can_be_read_only_one_way_settles_the_rest():
    assert read_date("01.07.2020", date_order(["01.07.2020", "30.06.2021"])) == date(2020, 7, 1)


def test_dates_in_both_orders_settle_nothing():
    with pytest.raises(BadRow, match="month or the day first"):
        read_date("01/07/2020", date_order(["30/06/2021", "06/30/2022"]))


@pytest.mark.parametrize("cell", ["2020", "June 2020", "Jun-20", "2020-06", "FY2020", "2020-02-30", "0020-06-30"])
def test_a_date_needs_a_real_day_month_and_year(cell):
    with pytest.raises(BadRow, match=cell):
        read_date(cell, "month first")
