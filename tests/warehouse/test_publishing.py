import duckdb
import pytest

from tests.stores import add_plan_years, empty_store
from warehouse.catalog import built_tables
from warehouse.published import open_published
from warehouse.publishing import publish
from warehouse.readiness import obstacles
from warehouse.store import sql


@pytest.fixture
def store():
    return add_plan_years(empty_store(), [{"plan_id": "a", "fiscal_year": 2020, "as_of": "2020-06-30", "aal": 1e6}])


@pytest.fixture
def path(tmp_path):
    return tmp_path / "it's here" / "warehouse.duckdb"


def published(store, path):
    """What publication said."""
    said = []
    path.parent.mkdir(exist_ok=True)
    publish(store, path, 0, said.append)
    return said


def test_every_table_view_and_column_has_a_comment(store, path):
    published(store, path)
    with open_published(path) as warehouse:
        for catalog in ("duckdb_tables", "duckdb_views", "duckdb_columns"):
            assert warehouse.rows(f"FROM {catalog}() WHERE NOT internal AND coalesce(comment, '') = ''") == []


def test_the_file_stays_in_the_format_of_old_clients_and_does_not_grow(store, path):
    sizes = [published(store, path) or path.stat().st_size for _ in range(6)]
    assert int.from_bytes(path.read_bytes()[12:20], "little") == 64
    assert max(sizes[3:]) <= 1.1 * max(sizes[:3])


def test_a_users_table_whose_name_a_new_release_needs_is_renamed(store, path):
    published(store, path)
    with duckdb.connect(path) as warehouse:
        warehouse.execute("UPDATE about SET objects = list_filter(objects, lambda name: name <> 'changes')")
        warehouse.execute("CREATE OR REPLACE TABLE changes AS SELECT 'mine' AS owner")
    assert "changes_yours_1" in published(store, path)[0]
    with open_published(path) as warehouse:
        assert warehouse.value("FROM changes_yours_1") == "mine"


def test_tables_that_a_user_dropped_or_altered_come_back(store, path):
    published(store, path)
    with duckdb.connect(path) as warehouse:
        warehouse.execute(
            "DROP TABLE north_ratios; DROP TABLE about; DELETE FROM plans; CREATE INDEX i ON facts (field)"
        )
    assert published(store, path) == []
    with open_published(path) as warehouse:
        assert (warehouse.count("plans"), warehouse.count("about")) == (1, 1)


def test_an_unreadable_warehouse_is_kept_aside(store, path):
    path.parent.mkdir()
    path.write_bytes(b"not a database" * 1000)
    assert "warehouse-unreadable-1.duckdb" in published(store, path)[0]
    assert path.with_name("warehouse-unreadable-1.duckdb").read_bytes() == b"not a database" * 1000


def test_a_table_older_than_its_inputs_is_an_obstacle_to_publishing(store):
    store.execute(sql("working_tables"))
    for name in built_tables():
        store.execute(sql("record_build"), name=name, deps=["facts"] if name == "plan_years" else [])
    store.execute(sql("record_build"), name="facts", deps=[])
    assert "older than their inputs: plan_years." in obstacles(store)[0]
    store.execute(sql("record_build"), name="plan_years", deps=["facts"])
    assert obstacles(store) == []
