"""Readers of a member census and of a plan's provisions, and the bundled case study that shows both."""

from pathlib import Path

CASE_STUDY = Path(__file__).parent / "case_study"


class InputError(ValueError):
    """The file cannot be used. The message gives the row or key, and the cause."""
