import pytest

pytest.register_assert_rewrite("tests.extractors.reports.drawing")
