"""The product as a user installs it, in a fresh environment outside the checkout."""

import json
import os
import subprocess
import sys

import httpx
import pytest

from tests.conftest import ROOT
from tests.folders import Folder, serving, wait_until

pytestmark = pytest.mark.installs

PIP = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]


def requirement(kind, folder):
    if kind == "git":
        return f"git+{ROOT.as_uri()}"
    subprocess.run([*PIP, "wheel", "--no-deps", "--wheel-dir", folder, ROOT], check=True)
    return next(folder.glob("*.whl"))


@pytest.mark.parametrize("kind", ["wheel", "git"])
def test_an_install_runs_the_demo_the_report_and_the_ui(kind, tmp_path):
    subprocess.run([sys.executable, "-m", "venv", tmp_path / "env"], check=True)
    programs = tmp_path / "env" / "bin"
    install = [programs / "python", *PIP[1:], "install", "--constraint", ROOT / "constraints.txt"]
    subprocess.run([*install, requirement(kind, tmp_path)], check=True)

    folder, outside = Folder(tmp_path / "home"), {"command": [programs / "northratio"], "cwd": tmp_path}
    for command, expected in (("demo", "Delaware State Employees"), ("report", "index.html")):
        with folder.start(command, **outside) as process:
            assert expected in process.communicate()[0]
        assert process.returncode == 0
    with serving(folder, **outside) as (address, _):

        def assets():
            reply = httpx.post(
                f"{address}/graphql", json={"query": "{assetNodes{assetKey{path}}}"}, trust_env=False, timeout=60
            )
            return reply.json()["data"]["assetNodes"]

        assert {"assetKey": {"path": ["north_ratios"]}} in wait_until(assets)


def test_duckdb_1_1_reads_every_table_view_and_macro(tmp_path):
    subprocess.run([*PIP, "install", "--target", tmp_path / "old", "--only-binary=:all:", "duckdb==1.1.3"], check=True)
    folder = Folder(tmp_path / "home")
    folder.run("demo")
    folder.refresh()
    names = folder.column("SELECT table_name FROM information_schema.tables ORDER BY ALL")
    queries = [f"FROM {name}" for name in names] + ["FROM revalue('us-gold-latter-southeast-se', 0.04)"]
    script = (
        "import duckdb, json, sys; assert duckdb.__version__ == '1.1.3';"
        "old = duckdb.connect(sys.argv[1], read_only=True);"
        "print(json.dumps([len(old.sql(query).fetchall()) for query in sys.argv[2:]]))"
    )
    environment = os.environ | {"PYTHONPATH": str(tmp_path / "old")}
    counts = subprocess.check_output([sys.executable, "-c", script, folder.home.warehouse, *queries], env=environment)
    assert json.loads(counts) == [len(folder.rows(query)) for query in queries]
