import base64
import io
import re

import pytest
from PIL import Image

from pipelines.previews import markdown_table, plotted_rows, table_metadata
from tests.showcase import YEARS, showcase
from warehouse.dictionary import tables
from warehouse.store import Store

PLOTTED = [name for name, table in tables().items() if table.plot]


@pytest.fixture(scope="module")
def store(tmp_path_factory):
    with Store(showcase(tmp_path_factory).home.warehouse, read_only=True) as opened:
        yield opened


@pytest.mark.parametrize("table", PLOTTED)
def test_a_table_shows_its_size_described_columns_first_rows_and_plot(store, table):
    metadata = table_metadata(store, table)
    assert metadata["dagster/row_count"] == store.count(table)
    assert all(column.description for column in metadata["dagster/column_schema"].columns)
    assert metadata["preview"].value.startswith(f"| {' | '.join(store.column_types(table))} |\n")
    picture = base64.b64decode(re.search(r"base64,(.*)\)", metadata["plot"].value)[1])
    assert Image.open(io.BytesIO(picture)).format == "PNG"


def test_a_year_with_one_plan_is_counted_but_not_drawn_as_the_nation(store):
    def years(table):
        return [row["fiscal_year"] for row in plotted_rows(store, tables()[table].plot)]

    assert years("national_north_ratios") == list(YEARS)
    assert YEARS[-1] + 1 in years("plan_years")


def test_a_name_in_a_preview_cannot_become_a_picture_or_markup():
    cell = markdown_table([{"plan_name": "![a](b) <i>|"}]).value.splitlines()[-1]
    assert cell == r"| \!\[a\]\(b\) \<i\>\| |"
