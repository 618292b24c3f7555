"""A refresh beside other processes that hold the warehouse."""

import duckdb

from tests.folders import hold
from tests.source_files import typed_row

COUNT = "SELECT count(*) FROM north_ratios"
THEIRS = """
    CREATE TYPE mood AS ENUM ('calm', 'worried');
    CREATE SEQUENCE tickets;
    CREATE TABLE notes (id INTEGER PRIMARY KEY DEFAULT nextval('tickets'), mood mood);
    INSERT INTO notes (mood) VALUES ('worried');
    CREATE SCHEMA mine;
    CREATE VIEW mine.ratios AS SELECT plan_id FROM north_ratios;
    CREATE MACRO twice(x) AS 2 * x;
"""


def add_a_plan(folder):
    folder.put("more.csv", [typed_row(plan_name="Lakeside Police")])


def test_a_reader_neither_blocks_a_refresh_nor_sees_it(refreshed):
    add_a_plan(refreshed)
    with hold(refreshed.home.warehouse, read_only=True) as reader:
        refreshed.refresh()
        assert refreshed.column(COUNT) == [2]
        assert reader.communicate()[0] == "1\n"


def test_a_writer_is_named_and_loses_nothing(refreshed):
    add_a_plan(refreshed)
    refreshed.environment["NORTHRATIO_PUBLISH_WAIT_SECONDS"] = "0.5"
    with hold(refreshed.home.warehouse, THEIRS) as writer:
        said = refreshed.refresh(exit_code=1)
        assert f"PID {writer.pid}" in said
        assert f"PID {writer.pid}" in refreshed.run("sql", COUNT, exit_code=1).stderr
        assert refreshed.home.unpublished.exists()
    assert "Read 0 new files" in refreshed.refresh()
    assert refreshed.rows("SELECT twice(id) AS id, mood FROM notes") == [{"id": 2, "mood": "worried"}]
    assert refreshed.column("SELECT count(*) FROM mine.ratios") == [2]
    assert not refreshed.home.unpublished.exists()


def test_a_refresh_publishes_as_soon_as_the_writer_leaves(refreshed):
    add_a_plan(refreshed)
    refreshed.environment["NORTHRATIO_PUBLISH_WAIT_SECONDS"] = "300"
    with hold(refreshed.home.warehouse) as writer, refreshed.start("refresh") as refresh:
        assert any("waiting up to" in line for line in refresh.stdout)
        writer.communicate()
        refresh.communicate()
    assert (refresh.returncode, refreshed.column(COUNT)) == (0, [2])


def test_what_a_killed_writer_had_committed_survives(refreshed):
    with hold(refreshed.home.warehouse, THEIRS) as writer:
        writer.kill()
    assert refreshed.home.warehouse.with_suffix(".duckdb.wal").exists()
    refreshed.refresh()
    with duckdb.connect(refreshed.home.warehouse) as warehouse:
        assert warehouse.sql("SELECT mood FROM notes").fetchall() == [("worried",)]


def test_two_refreshes_at_once_take_turns(folder):
    add_a_plan(folder.put_curves())
    refreshes = [folder.start("refresh") for _ in range(2)]
    said = "".join(refresh.communicate()[0] for refresh in refreshes)
    assert [refresh.returncode for refresh in refreshes] == [0, 0], said
    assert "Read 2 new files" in said
    assert "Read 0 new files" in said
    assert folder.column(COUNT) == [1]
