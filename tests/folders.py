"""A user's folder, driven as a user would: by the command line, in this process or in one of its own."""

import json
import os
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from functools import cache

import duckdb
from click.testing import CliRunner

from pipelines.cli import main
from pipelines.example.report import draw_report
from pipelines.home import Home
from tests.source_files import csv_bytes, trading_days, treasury_csv

COMMAND = [sys.executable, "-m", "pipelines"]
OF_THE_RUN = {"about", "archive", "changes", "downloads"}
"""The tables that depend on when and in what steps a folder was filled."""


@cache
def _report():
    return draw_report()


def report_pdf(copy=0):
    """The example report; each `copy` has other bytes and the same pages."""
    return _report() + b"%% copy %d\n" % copy


class Folder:
    def __init__(self, root, **environment):
        self.home = Home(root)
        self.environment = {
            "NORTHRATIO_HOME": str(root),
            "NORTHRATIO_OFFLINE": "1",
            "NORTHRATIO_OCR": "off",
        } | environment

    def put(self, name, content):
        """`content` is bytes, or rows of a typed-plans file."""
        path = self.home.inbox / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else csv_bytes(content))
        return path

    def put_curves(self, years=(2011, 2012, 2019, 2020)):
        self.put("yields.csv", treasury_csv([day for year in years for day in trading_days(year)]))
        return self

    def link(self, *folders):
        self.home.inbox.mkdir(parents=True, exist_ok=True)
        for folder in folders:
            (self.home.inbox / folder.name).symlink_to(folder)
        return self

    def run(self, *arguments, exit_code=0):
        result = CliRunner().invoke(main, arguments, env=self.environment, catch_exceptions=False)
        assert result.exit_code == exit_code, result.output
        return result

    def refresh(self, *arguments, exit_code=0):
        """What the refresh said."""
        return self.run("refresh", *arguments, exit_code=exit_code).stderr

    def start(self, *arguments, command=COMMAND, **options):
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
        return subprocess.Popen([*command, *arguments], env=os.environ | self.environment, **pipes | options)

    def rows(self, query):
        return json.loads(self.run("sql", query, "--format", "json").stdout)

    def column(self, query):
        return [next(iter(row.values())) for row in self.rows(query)]

    def tables(self):
        """A digest of every table's rows, for comparing two warehouses."""
        with duckdb.connect(self.home.warehouse, read_only=True) as warehouse:
            names = {name for (name,) in warehouse.sql("SELECT table_name FROM duckdb_tables()").fetchall()}
            return {n: warehouse.sql(f"SELECT sum(hash(t)) FROM {n} AS t").fetchall() for n in names - OF_THE_RUN}

    def readings(self):
        return {path: path.stat().st_mtime_ns for path in self.home.readings.rglob("*.msgpack")}


def hold(path, statement="SELECT 1", *, read_only=False):
    """Another process that runs a statement, and holds the database until its input is closed."""
    script = (
        f"import duckdb, sys; held = duckdb.connect({str(path)!r}, read_only={read_only}); held.execute({statement!r});"
        "print('holding', flush=True); sys.stdin.read();"
        "print(held.execute('SELECT count(*) FROM north_ratios').fetchone()[0]); held.close()"
    )
    process = subprocess.Popen([sys.executable, "-c", script], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
    assert process.stdout.readline() == "holding\n"
    return process


def wait_until(condition, seconds=300, pause=0.2):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(pause)
    return result


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


@contextmanager
def serving(folder, **options):
    """`northratio ui`, once it answers: its address and its process."""
    port = free_port()
    with folder.start("ui", "--port", str(port), **options) as ui:
        try:
            said = [ui.stdout.readline(), ui.stdout.readline()]
            assert f"http://127.0.0.1:{port}" in said[1], said
            yield f"http://127.0.0.1:{port}", ui
        finally:
            ui.terminate()
            ui.communicate()
