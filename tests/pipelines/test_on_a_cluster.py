"""A whole refresh that reads its reports on a Dask cluster."""

import pytest

from tests.folders import Folder, report_pdf, wait_until

pytest.importorskip("distributed")

from tests.dask_cluster import Cluster


def test_a_cluster_that_loses_a_worker_gives_the_tables_of_local_processes(folder, tmp_path):
    local = Folder(tmp_path / "local")
    for each in (folder, local):
        each.put_curves().put("cut.pdf", report_pdf()[:900])
        for copy in range(40):
            each.put(f"{copy}.pdf", report_pdf(copy))
    with Cluster(tmp_path) as cluster:
        cluster.grow_to(2)
        with folder.start("refresh", "--scheduler", cluster.address) as refresh:
            wait_until(lambda: len(folder.readings()) > 3 or refresh.poll() is not None, pause=0.01)
            cluster.workers.popitem()[1].kill()
            said = refresh.communicate()[0]
    assert refresh.returncode == 0, said
    local.refresh()
    assert folder.column("SELECT count(*) FROM documents WHERE kind = 'report' AND status = 'read'") == [40]
    assert folder.tables() == local.tables()
