"""A refresh that downloads, from servers on loopback."""

from datetime import date

import boto3
import pytest
from moto.server import ThreadedMotoServer

from tests.folders import free_port, report_pdf
from tests.source_files import csv_bytes, typed_row
from tests.source_server import SourceServer, made_up_sources


@pytest.fixture
def server(folder):
    with SourceServer(made_up_sources(date.today())) as server:
        folder.environment |= server.environment()
        folder.environment |= {"NORTHRATIO_OFFLINE": "0", "NORTHRATIO_DOWNLOAD_RETRIES": "0"}
        yield server


def test_a_source_that_fails_is_named_and_what_was_held_stays_in_use(folder, server):
    folder.refresh()
    assert folder.column("SELECT count(*) FROM north_ratios") == [10]
    held = folder.tables()
    del held["check_results"]
    folder.environment["NORTHRATIO_DOWNLOAD_SECONDS"] = "1"
    for faults in (("404", "429", "500"), ("stall", "html", "cut")):
        server.mend()
        for fault, address in zip(faults, ("daily-treasury", "fredgraph", "QVariables"), strict=True):
            server.fail(fault, address)
        said = folder.refresh()
        assert all(f"Download from {source} failed" in said for source in ("treasury", "fred", "ppd")), said
        assert held.items() < folder.tables().items()


def test_a_report_is_picked_up_from_a_list_of_addresses_when_it_appears(folder, server):
    base = server.environment()["NORTHRATIO_FRED_URL"]
    folder.put("addresses.txt", f"{base}/reports/{{year}}.pdf\n".encode())
    folder.refresh()
    server.files[f"/reports/{date.today().year}.pdf"] = report_pdf()
    assert "Read 1 new file " in folder.refresh()
    assert folder.column("SELECT document FROM documents WHERE kind = 'report'")[0].startswith("downloads/reports/")
    asked = len(server.asked())
    folder.refresh("--offline")
    assert len(server.asked()) == asked


def test_the_inbox_can_be_a_bucket(refreshed):
    port = free_port()
    keys = {"AWS_ACCESS_KEY_ID": "test", "AWS_SECRET_ACCESS_KEY": "test", "AWS_DEFAULT_REGION": "us-east-1"}
    endpoint = f"http://127.0.0.1:{port}"
    refreshed.environment |= keys | {"AWS_ENDPOINT_URL": endpoint, "AWS_EC2_METADATA_DISABLED": "true"}
    server = ThreadedMotoServer("127.0.0.1", port, verbose=False)
    server.start()
    try:
        s3 = boto3.client(
            "s3", "us-east-1", endpoint_url=endpoint, aws_access_key_id="test", aws_secret_access_key="test"
        )
        s3.create_bucket(Bucket="pensions")
        s3.put_object(Bucket="pensions", Key="in/2012/report.pdf", Body=report_pdf())
        s3.put_object(Bucket="pensions", Key="in/plans.csv", Body=csv_bytes([typed_row(plan_name="Lakeside Police")]))
        refreshed.environment["NORTHRATIO_INBOX"] = "s3://pensions/in"
        assert "Read 2 new files" in refreshed.refresh()
        assert "Read 0 new files" in refreshed.refresh()
        refreshed.environment["NORTHRATIO_INBOX"] = "s3://mistyped/in"
        assert "s3://mistyped/in cannot be listed" in refreshed.refresh(exit_code=1)
    finally:
        server.stop()
    assert refreshed.column("SELECT count(DISTINCT plan_id) FROM north_ratios") == [3]
    assert refreshed.column("SELECT DISTINCT document FROM facts WHERE page > 0") == [
        "s3://pensions/in/2012/report.pdf"
    ]
