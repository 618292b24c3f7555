from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")

ROOT = Path(__file__).resolve().parents[1]
SHARED = ROOT.parent / "shared"


@pytest.fixture(scope="session")
def shared():
    """The folder of real reports and source files that lies beside the checkout."""
    if not (SHARED / "data").is_dir():
        pytest.skip("../shared, which holds the real reports and source files, is absent")
    return SHARED
