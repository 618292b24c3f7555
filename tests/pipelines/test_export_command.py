import csv
from datetime import datetime

import openpyxl
import pyarrow.parquet
import pytest

from tests.showcase import BREAKOUT, FORMULA, SCRIPT, showcase
from tests.stores import empty_store
from warehouse.exports import export, exportable_tables, workbook


@pytest.fixture(scope="module")
def shown(tmp_path_factory):
    return showcase(tmp_path_factory)


@pytest.fixture(scope="module")
def exports(shown):
    printed = shown.run("export").stdout.splitlines()
    assert sorted(printed) == sorted(str(path) for path in shown.home.exports.rglob("*") if path.is_file())
    return shown.home.exports


@pytest.fixture(scope="module")
def book(exports):
    return openpyxl.load_workbook(exports / "northratio.xlsx")


def read_csv(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def cells_of(sheet, column):
    return next(cells[1:] for cells in sheet.columns if cells[0].value == column)


def test_every_table_is_exported_whole_with_a_description_of_each_column(shown, exports):
    described = {
        (row["table_name"], row["column_name"])
        for row in read_csv(exports / "csv" / "dictionary.csv")
        if row["description"]
    }
    for table in exportable_tables():
        parquet = pyarrow.parquet.read_table(exports / "parquet" / f"{table}.parquet")
        assert (
            [len(parquet)]
            == [len(read_csv(exports / "csv" / f"{table}.csv"))]
            == shown.column(f"SELECT count(*) FROM {table}")
        )
        assert {(table, column) for column in parquet.column_names} <= described


def test_all_three_formats_hold_the_warehouses_figures(shown, exports, book):
    ratios = shown.column("SELECT north_ratio FROM north_ratios")
    assert [float(row["north_ratio"]) for row in read_csv(exports / "csv" / "north_ratios.csv")] == ratios
    assert pyarrow.parquet.read_table(exports / "parquet" / "north_ratios.parquet")["north_ratio"].to_pylist() == ratios
    assert [cell.value for cell in cells_of(book["north_ratios"], "north_ratio")] == pytest.approx(ratios, rel=1e-14)


def test_the_workbook_is_formatted_for_reading(book):
    sheet = book["north_ratios"]
    formats = {
        "north_ratio": "0.0%",
        "discount_rate": "0.00%",
        "mvl": "#,##0",
        "fiscal_year": "General",
        "duration": "0.00",
    }
    assert {column: cells_of(sheet, column)[0].number_format for column in formats} == formats
    assert isinstance(cells_of(sheet, "as_of")[0].value, datetime)
    assert "cola_rate; cola_type" in cells_of(sheet, "assumed")[0].value
    assert (sheet.freeze_panes, sheet.auto_filter.ref) == ("B2", sheet.dimensions)
    assert book.sheetnames == ["contents", *workbook.WORKBOOK_TABLES, "dictionary"]
    assert "market_deficit" in [cell.value for cell in cells_of(book["dictionary"], "column_name")]


def test_a_name_that_looks_like_code_stays_text(exports, book):
    names = {cell.value: cell.data_type for cell in cells_of(book["plans"], "plan_name")}
    assert [names[name] for name in (SCRIPT, FORMULA, BREAKOUT)] == ["s"] * 3
    assert {SCRIPT, f"'{FORMULA}", BREAKOUT} <= {row["plan_name"] for row in read_csv(exports / "csv" / "plans.csv")}
    assert FORMULA in pyarrow.parquet.read_table(exports / "parquet" / "plans.parquet")["plan_name"].to_pylist()


def test_text_that_would_break_a_workbook_is_written_as_text(tmp_path):
    store, names = empty_store(), ["<r><t>x</r>", "bell\x07", "{=1+1}", "http://example.test", "x" * 40_000]
    store.append("plans", {"plan_id": list("abcde"), "plan_name": names})
    (path,) = export(store, tmp_path, "xlsx", ["plans"])
    cells = cells_of(openpyxl.load_workbook(path)["plans"], "plan_name")
    assert [(cell.value[:4], cell.data_type, cell.hyperlink) for cell in cells] == [(n[:4], "s", None) for n in names]


def test_a_table_too_long_for_one_sheet_goes_on_in_the_next(tmp_path, monkeypatch):
    monkeypatch.setattr(workbook, "SHEET_ROWS", 2)
    store = empty_store()
    store.append("plans", {"plan_id": list("abcd"), "plan_name": list("ABCD")})
    (path,) = export(store, tmp_path, "xlsx", ["plans"])
    sheets = openpyxl.load_workbook(path).worksheets[1:-1]
    assert {s.title: [cell.value for cell in cells_of(s, "plan_id")] for s in sheets} == {
        "plans": ["a", "b"],
        "plans 2": ["c", "d"],
    }


def test_one_states_tables_go_where_they_are_asked_for(shown, tmp_path):
    shown.run(
        "export", "north_ratios", "valuations", "--format", "csv", "--state", "hawaii", "--to", str(tmp_path / "it's")
    )
    files = {path.stem: read_csv(path) for path in (tmp_path / "it's").rglob("*.*")}
    assert files.keys() == {"north_ratios", "valuations", "dictionary"}
    assert {row["plan_id"] for row in files["north_ratios"] + files["valuations"]} == {"hi-hawaii-ers"}


@pytest.mark.parametrize(
    ("arguments", "exit_code", "message"),
    [
        (("north_ratio",), 2, "did you mean 'north_ratios'"),
        (("--state", "Atlantis"), 2, "no state's name"),
        (("--state", "WY"), 1, "no plan in WY"),
    ],
)
def test_a_wrong_call_gets_a_message(shown, arguments, exit_code, message):
    assert message in shown.run("export", *arguments, exit_code=exit_code).stderr


def test_a_place_that_cannot_be_written_is_named(shown, tmp_path):
    (tmp_path / "csv").write_text("in the way")
    assert str(tmp_path / "csv") in shown.run("export", "plans", "--to", str(tmp_path), exit_code=1).stderr
