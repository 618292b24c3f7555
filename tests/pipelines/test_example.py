from collections import defaultdict

import msgspec
import pyarrow as pa
import pypdfium2
import pytest

from extractors.reports.reader import read_report
from extractors.sources import read_source
from pipelines.example import REPORT_NAME, write_example
from tests.cases import value_store
from tests.stores import add_plan_years, empty_store
from warehouse.curves import fill_spot_curves


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    return {path.name: path for path in write_example(tmp_path_factory.mktemp("example") / "inbox")}


@pytest.fixture(scope="module")
def store(files):
    store, plans = empty_store(), defaultdict(dict)
    for name in files.keys() - {REPORT_NAME}:
        reading = read_source(files[name].read_bytes())
        assert (reading.status, reading.warnings) == ("read", [])
        store.append("par_yields", pa.Table.from_pylist(list(map(msgspec.structs.asdict, reading.par_yields))))
        for fact in reading.facts:
            key = {"plan_id": fact.plan_name, "as_of": fact.as_of, "fiscal_year": fact.as_of.year}
            plans[fact.plan_name] |= key | {fact.field: fact.value}
    fill_spot_curves(store)
    return value_store(add_plan_years(store, list(plans.values())))


def test_the_example_is_the_same_bytes_every_time(files, tmp_path):
    again = {path.name: path.read_bytes() for path in write_example(tmp_path)}
    assert again == {name: path.read_bytes() for name, path in files.items()}


@pytest.mark.parametrize(
    ("plan", "abo", "mvl", "north_ratio"),
    [
        ("SE", 91_574, 144_528, 0.80),
        ("NW", 11_383, 17_067, 0.50),
        ("NE", 9_549, 13_106, 0.76),
        ("MW", 17_488, 25_864, 0.53),
    ],
)
def test_gold_and_latters_four_plans_match_their_tables_3_5_and_3_7(store, plan, abo, mvl, north_ratio):
    (row,) = store.rows("FROM valuations WHERE method = 'gold_latter' AND contains(plan_id, $plan)", plan=plan)
    assert row["abo"] / 1e6 == pytest.approx(abo, abs=2)
    assert row["liability"] / 1e6 == pytest.approx(mvl, rel=0.006)
    assert row["funded_ratio"] == pytest.approx(north_ratio, abs=0.007)


def test_delawares_nine_plans_match_norcross(store):
    rows = store.rows("FROM valuations WHERE method = 'fifteen_year' AND fiscal_year = 2012 ORDER BY liability DESC")
    assert (len(rows), rows[0]["liability"]) == (9, 17_400_746_154)
    assert sum(row["liability"] - row["assets"] for row in rows) == pytest.approx(11_617_889_000, abs=5000)


def test_every_page_of_the_report_is_marked_as_an_example(files):
    pages = [page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(files[REPORT_NAME])]
    assert ["EXAMPLE ONLY" in text for text in pages] == [True] * 4


def test_the_general_reader_reads_the_report(files):
    figures = {fact.field: fact.value for fact in read_report(files[REPORT_NAME]).facts}
    printed = {
        "aal": 203_250_000,
        "aal_retired": 122_170_000,
        "aal_active": 81_080_000,
        "ava": 148_580_000,
        "mva": 137_840_000,
        "discount_rate": 0.075,
        "inflation": 0.03,
        "cost_method": "entry_age_normal",
        "cola_type": "fixed",
        "cola_rate": 0.015,
        "payroll": 28_590_000,
        "active_count": 740,
        "retiree_count": 565,
    }
    assert {field: figures.get(field) for field in printed} == pytest.approx(printed)
