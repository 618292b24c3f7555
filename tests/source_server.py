"""A loopback server that answers at the documented paths of Treasury, FRED and the Public Plans Database.

with SourceServer(made_up_sources(today)) as server:      # or shared_sources(shared)
    server.fail("500", "fredgraph")                       # every address that contains the text
    server.files["/reports/2024.pdf"] = pdf               # anything else that it should serve
    run(env=server.environment())                         # or download_sources(folder, server.settings())
"""

import csv
import hashlib
import io
import threading
from collections import defaultdict
from contextlib import suppress
from copy import deepcopy
from dataclasses import dataclass, field
from datetime import date
from functools import cache
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qs, urlsplit

from extractors.downloads import DownloadSettings
from tests.source_files import csv_bytes, fred_csv, ppd_rows, trading_days, treasury_csv

TREASURY_PATH = "/resource-center/data-chart-center/interest-rates"
CURVES = {"daily_treasury_yield_curve": "nominal", "daily_treasury_real_yield_curve": "real"}
FAULTS = ("404", "429", "500", "stall", "drip", "drip_headers", "html", "empty", "cut", "cut_unframed", "hang_up")
"""Any other status code is a fault too, as are "redirect" (give a Location header) and "endless"."""


@dataclass
class Sources:
    """`treasury` is by curve and year, `fred` by series; `ppd` is the whole database as CSV."""

    treasury: dict = field(default_factory=dict)
    fred: dict = field(default_factory=dict)
    ppd: bytes = b""


def made_up_sources(today):
    """Every file that a download asks for, up to `today`."""
    return deepcopy(_made_up_sources(today))


@cache
def _made_up_sources(today):
    treasury = {
        (curve, year): treasury_csv(trading_days(year, today), real=curve == "real")
        for curve, first in (("nominal", 1990), ("real", 2003))
        for year in range(first, today.year + 1)
    }
    months = [
        first for year in range(2010, today.year + 1) for m in range(1, 13) if (first := date(year, m, 1)) < today
    ]
    fred = {
        "DGS30": dict.fromkeys([*months, today], 4.4),
        "AAA": dict.fromkeys(months, 5.1),
        "CPIAUCSL": {month: round(220 * 1.002**n, 3) for n, month in enumerate(months)},
        "MSLB20": dict.fromkeys((month for month in months if month <= date(2016, 9, 1)), 3.9),
    }
    return Sources(treasury, {name: fred_csv(name, values) for name, values in fred.items()}, csv_bytes(ppd_rows()))


def shared_sources(shared):
    """The real files, with Treasury's cut into years as its site serves them."""
    data = shared / "data"
    years = defaultdict(list)
    for path in sorted((data / "treasury").glob("*.csv")):
        header, *lines = path.read_bytes().splitlines(keepends=True)
        for line in lines:
            day = line.partition(b",")[0]
            year = int(day[:4] if b"-" in day else day.rpartition(b"/")[2])
            year += 0 if year > 100 else 1900 if year >= 90 else 2000
            held = years[path.name.partition("-")[0], year]
            held += [line] if held else [header, line]
    fred = {path.stem: path.read_bytes() for path in (data / "fred").iterdir()}
    treasury = {key: b"".join(lines) for key, lines in years.items()}
    return Sources(treasury, fred, next((data / "ppd").glob("*.csv")).read_bytes())


def select_ppd(database, query):
    """The API's choice of columns, years and whole-plan rows. A column that the file lacks comes back empty."""
    variables = query["variables"].split(",")
    rows = [
        [row.get(name, "") for name in variables]
        for row in csv.DictReader(io.StringIO(database.decode()))
        if int(query["filterfystart"]) <= int(row["fy"] or 0) <= int(query["filterfyend"])
        and (row.get("EEGroupID") or "0") == query.get("filtereegroupid", row.get("EEGroupID"))
        and (row.get("TierID") or "0") == query.get("filtertierid", row.get("TierID"))
    ]
    return csv_bytes([variables, *rows])


@dataclass
class Fault:
    name: str
    match: str
    times: float
    headers: dict


class SourceServer(ThreadingHTTPServer):
    """`requests` lists the path and headers of each request. Set `etags` to False for a server without them."""

    def __init__(self, sources=None):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.sources = sources or Sources()
        self.files, self.faults, self.requests, self.etags = {}, [], [], True
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.closing = threading.Event()

    def __enter__(self):
        threading.Thread(target=self.serve_forever, kwargs={"poll_interval": 0.01}, daemon=True).start()
        return self

    def __exit__(self, *_):
        self.closing.set()
        self.shutdown()
        self.server_close()

    def fail(self, fault, match="", *, times=float("inf"), headers=None):
        self.faults.append(Fault(str(fault), match, times, headers or {}))

    def mend(self):
        self.faults.clear()

    def asked(self, match=""):
        return [path for path, _ in self.requests if match in path]

    def addresses(self):
        return {"treasury_url": self.url + TREASURY_PATH, "fred_url": self.url, "ppd_url": self.url}

    def settings(self, **changes):
        return DownloadSettings(**self.addresses() | {"backoff_seconds": 0.001} | changes)

    def environment(self):
        """The variables that point a northratio process here, past any proxy."""
        variables = {f"NORTHRATIO_{name.upper()}": address for name, address in self.addresses().items()}
        return variables | {"no_proxy": "127.0.0.1"}

    def body(self, address):
        parts = urlsplit(address)
        query = {name: values[0] for name, values in parse_qs(parts.query).items()}
        year = query.get("field_tdr_date_value", "0")
        if parts.path == f"{TREASURY_PATH}/daily-treasury-rates.csv/{year}/all" and query.get("_format") == "csv":
            return self.sources.treasury.get((CURVES.get(query.get("type")), int(year)))
        if parts.path == "/graph/fredgraph.csv":
            return self.sources.fred.get(query.get("id"))
        if parts.path == "/api/" and query.get("q") == "QVariables" and self.sources.ppd:
            return select_ppd(self.sources.ppd, query)
        return self.files.get(parts.path)

    def next_fault(self, address):
        fault = next((fault for fault in self.faults if fault.match in address and fault.times > 0), None)
        if fault:
            fault.times -= 1
        return fault


class _Handler(BaseHTTPRequestHandler):
    def log_message(self, *_):
        pass

    def do_GET(self):
        self.server.requests.append((self.path, dict(self.headers)))
        body, fault = self.server.body(self.path), self.server.next_fault(self.path)
        with suppress(ConnectionError):
            if fault:
                self._misbehave(fault, body or b"")
            elif body is None:
                self._send(404, b"Not found")
            else:
                self._serve(body)

    def _serve(self, body):
        etag = f'"{hashlib.sha256(body).hexdigest()[:16]}"'
        if not self.server.etags:
            self._send(200, body)
        elif self.headers["If-None-Match"] == etag:
            self._send(304, b"")
        else:
            self._send(200, body, {"ETag": etag, "Last-Modified": "Mon, 01 Jan 2024 00:00:00 GMT"})

    def _send(self, status, body, headers=None):
        self.send_response(status)
        for name, value in ({"Content-Length": len(body)} | (headers or {})).items():
            if value is not None:
                self.send_header(name, str(value))
        self.end_headers()
        self.wfile.write(body)

    def _misbehave(self, fault, body):
        half = body[: len(body) // 2].rstrip(b"\r\n")
        replies = {
            "html": (200, b"<!DOCTYPE html><html><body>Down for maintenance</body></html>", {}),
            "empty": (200, b"", {}),
            "cut": (200, half, {"Content-Length": len(body)}),
            "cut_unframed": (200, half, {"Content-Length": None}),
            "redirect": (302, b"", {}),
            "drip": (200, b"", {"Content-Length": 10**6}),
            "endless": (200, b"", {"Content-Length": None}),
        }
        if fault.name.isdigit() or fault.name in replies:
            status, content, headers = replies.get(fault.name) or (int(fault.name), b"Error", {})
            self._send(status, content, headers | fault.headers)
        if fault.name == "stall":
            self.server.closing.wait()
        if fault.name == "drip_headers":
            self.wfile.write(b"HTTP/1.0 200 OK\r\nX-Slow: ")
        while fault.name in ("drip", "drip_headers", "endless") and not self.server.closing.wait(0.01):
            self.wfile.write(b"x" * (100_000 if fault.name == "endless" else 1))
