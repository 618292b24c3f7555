"""Kills and full disks."""

import random
import resource
import time
from functools import partial

import pytest

from pipelines.instance import open_instance
from tests.folders import Folder, report_pdf, wait_until
from tests.source_files import typed_row


def test_twenty_kills_at_random_points_lose_nothing(refreshed, tmp_path):
    chance, home = random.Random(6), refreshed.home
    draft = home.root / ".warehouse.duckdb.partial"
    plans_published, readings = 1, refreshed.readings()
    for kill in range(20):
        refreshed.put(f"report-{kill}.pdf", report_pdf(kill))
        refreshed.put(f"plan-{kill}.csv", [typed_row(plan_name=f"Town {kill}")])
        files = len(list(home.archive.glob("*/*")))
        draft.unlink(missing_ok=True)
        # Measured from landmarks, the kills fall in every stage however fast the machine is.
        landmark, spread = [
            (lambda: True, 4),
            (lambda files=files: len(list(home.archive.glob("*/*"))) > files, 1),
            (lambda known=readings: len(refreshed.readings()) > len(known), 2.5),
            (draft.exists, 0.6),
        ][kill % 4]
        with refreshed.start("refresh") as refresh:
            wait_until(lambda landmark=landmark: landmark() or refresh.poll() is not None, pause=0.01)
            time.sleep(chance.uniform(0, spread))
            refresh.kill()
        (counts,) = refreshed.rows(
            "SELECT (SELECT count(*) FROM documents WHERE kind = 'typed') AS files,"
            " (SELECT count(*) FROM north_ratios WHERE fiscal_year = 2020) AS plans"
        )
        assert counts["files"] == counts["plans"] >= plans_published
        assert readings.items() <= refreshed.readings().items()
        plans_published, readings = counts["plans"], refreshed.readings()

    refreshed.refresh()
    assert len(refreshed.readings()) == 42, "each file was read once"
    undisturbed = Folder(tmp_path / "undisturbed")
    for path in home.inbox.iterdir():
        undisturbed.put(path.name, path.read_bytes())
    undisturbed.refresh()
    assert refreshed.tables() == undisturbed.tables()
    with open_instance(home) as instance:
        assert all(run.is_finished for run in instance.get_runs())


@pytest.mark.parametrize("room", [0, 0.002, 0.2, 0.95])
def test_a_full_disk_leaves_the_last_warehouse_whole(refreshed, room):
    """No file may grow past a share of the warehouse's size, which stops the run at one stage or another."""
    refreshed.put("more.csv", [typed_row(plan_name="Lakeside Police")])
    published = refreshed.home.warehouse.read_bytes()
    limit = int(room * len(published))
    with refreshed.start(
        "refresh", preexec_fn=partial(resource.setrlimit, resource.RLIMIT_FSIZE, (limit, limit))
    ) as run:
        said = run.communicate()[0]
    assert run.returncode == 1, said
    assert "Traceback" not in said
    assert str(refreshed.home.root) in said
    assert refreshed.home.warehouse.read_bytes() == published
    refreshed.refresh()
    assert refreshed.column("SELECT count(*) FROM north_ratios") == [2]
