import pytest

from tests.showcase import REPORT, showcase


@pytest.fixture(scope="module")
def shown(tmp_path_factory):
    return showcase(tmp_path_factory)


def explain(folder, *words, exit_code=0):
    """What was printed, on one line."""
    return " ".join(folder.run("explain", *words, exit_code=exit_code).output.split())


@pytest.mark.parametrize("words", [("hawai", "2016"), ("Hawaii ERS 2016",), ("ers", "hawaii", "FY2016"), ("1", "2016")])
def test_a_plan_is_found_by_loose_words_and_its_ratio_is_derived(shown, words):
    (row,) = shown.rows("FROM north_ratios WHERE state = 'HI' AND fiscal_year = 2016")
    text = explain(shown, *words)
    assert text.startswith("Hawaii ERS (hi-hawaii-ers), fiscal 2016")
    assert f"North Ratio: {row['north_ratio']:.1%} Assets over the MVL: ${row['mva']:,} / ${row['mvl']:,}" in text
    assert f"Accrued liability ${row['aal']:,}: Public Plans Database: ppd.csv, row 9" in text
    assert "COLA rate 1.50% ASSUMED" in text


def test_the_year_defaults_to_the_latest(shown):
    assert "fiscal 2020" in explain(shown, "hawaii")


def test_a_year_in_a_plans_name_is_not_taken_for_the_fiscal_year(shown):
    assert "fiscal 2021" in explain(shown, "indiana", "1977")


def test_a_figure_from_a_report_gives_its_file_and_page(shown):
    assert f"Accrued liability $203,250,000: {REPORT}, page 2" in explain(shown, "city of example")


def test_a_corrected_figure_is_shown_beside_the_one_that_it_replaced(shown):
    used, unused = explain(shown, "ohio teachers", "2019").split("Found, but not used")
    assert "Market assets $800,000,000: Typed: typed.csv, row 7" in used
    assert "Market assets $865,384,000 Public Plans Database" in unused


def test_a_year_that_is_not_valued_gives_the_reason(shown):
    (reason,) = shown.column("SELECT not_valued_because FROM plan_years WHERE fiscal_year = 1995")
    assert f"Not valued: {reason}" in explain(shown, "judges")


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (("hawaii", "1999"), "has no fiscal 1999. Years held: 2009 to 2020."),
        (("ohio", "2016"), "'ohio' fits 2 plans"),
        (("zebra",), "no plan is called 'zebra'"),
    ],
)
def test_what_cannot_be_explained_gets_a_message(shown, words, message):
    assert message in explain(shown, *words, exit_code=1)


def test_a_folder_with_no_warehouse_says_how_to_make_one(folder):
    assert "northratio refresh" in explain(folder, "hawaii", exit_code=1)
