import time

import psutil
import pytest

import extractors.pool
from tests.extractors.pool.fake_reader import READER


@pytest.fixture
def orders(tmp_path, monkeypatch):
    """Make one file for each order to the fake reader, which takes the real one's place."""
    monkeypatch.setattr(extractors.pool, "_READER", READER)

    def write(*texts):
        paths = [tmp_path / f"{number}.pdf" for number in range(len(texts))]
        for path, text in zip(paths, texts, strict=True):
            path.write_text(text)
        return paths

    return write


def eventually(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.05)


def is_gone(pid):
    try:
        return psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True
