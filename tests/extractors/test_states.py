import pytest

from extractors.states import state_code


@pytest.mark.parametrize(
    ("text", "code"),
    [("tx", "TX"), (" New  York ", "NY"), ("N.C.", "NC"), ("Washington", "WA"), ("Washington, D.C.", "DC"), ("", None)],
)
def test_a_state_is_known_by_its_code_or_name(text, code):
    assert state_code(text) == code
