import pytest

from tests.browser import chromium, open_tab
from tests.showcase import showcase


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return showcase(tmp_path_factory)


@pytest.fixture(scope="module")
def browser():
    with chromium() as started:
        yield started


@pytest.fixture
def page(browser):
    """Every test that browses also shows that nothing went wrong and that nothing was asked of a network."""
    with open_tab(browser) as tab:
        yield tab.page
        assert (tab.errors, tab.outside_requests) == ([], [])
