import shutil

import pytest

from tests.folders import Folder
from tests.source_files import typed_row


@pytest.fixture
def folder(tmp_path):
    return Folder(tmp_path / "home")


@pytest.fixture(scope="session")
def _first_refresh(tmp_path_factory):
    folder = Folder(tmp_path_factory.mktemp("first") / "home").put_curves()
    folder.put("plans.csv", [typed_row()])
    folder.refresh()
    return folder


@pytest.fixture
def refreshed(_first_refresh, folder):
    """A folder whose warehouse has one typed plan, valued."""
    shutil.copytree(_first_refresh.home.root, folder.home.root)
    return folder
