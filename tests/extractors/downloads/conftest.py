from datetime import date

import pytest

from extractors.downloads import download_sources
from tests.source_server import SourceServer, made_up_sources

TODAY = date(2024, 3, 15)


@pytest.fixture
def server(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with SourceServer(made_up_sources(TODAY)) as running:
        yield running


@pytest.fixture
def download(server, tmp_path):
    """Runs a download into `tmp_path` from the loopback server, which then lists that run's requests alone."""

    def run(*sources, today=TODAY, on_progress=None, **settings):
        server.requests.clear()
        return download_sources(
            tmp_path, server.settings(**settings), sources=sources, today=today, on_progress=on_progress
        )

    return run
