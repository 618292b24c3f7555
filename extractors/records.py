"""What a reader gives back. Readings are cached in users' folders, so a new attribute needs a default."""

from datetime import date
from typing import Literal

from msgspec import Struct

Kind = Literal["report", "typed", "ppd", "treasury", "fred", "addresses", "unknown"]
Status = Literal["read", "no_data", "rejected"]
Box = tuple[float, float, float, float]
"""Left, top, right and bottom, as fractions of the page as it is displayed, from its top left corner."""


class Plan(Struct, frozen=True):
    """A plan as one document names it. `name` is unique within the document."""

    name: str
    state: str | None = None
    ppd_id: int | None = None
    other_names: tuple[str, ...] = ()
    year_end_month: int | None = None
    is_total: bool = False
    """True for the sum of other plans in the same document."""
    given_name: str | None = None
    """The name as the document spells it, where `name` had to be altered to be unique."""
    plan_id: str | None = None
    """The known plan to which the user says that these figures belong."""
    same_as: str | None = None
    """The `plan_id` into which the user merges this plan, or "none" to keep it apart from all look-alikes."""


class Fact(Struct, frozen=True):
    """One figure, in the unit of `models.fields.FIELDS`, with the place where it was read."""

    plan_name: str
    field: str
    as_of: date
    value: float | str
    page: int | None = None
    """Position in a PDF, from 1."""
    row: int | None = None
    """Row of a table file, from 1, as a spreadsheet numbers it."""
    snippet: str = ""
    confidence: float = 1.0
    box: Box | None = None
    note: str = ""
    """The evidence for a figure, the sum behind a derived one, or why a doubtful one was set aside."""


class ParYield(Struct, frozen=True):
    curve_date: date
    kind: Literal["nominal", "real"]
    maturity_years: float
    par_yield: float


class Observation(Struct, frozen=True):
    """One value of a FRED series: a fraction for a yield, the index level for a price index."""

    series: str
    observed_on: date
    value: float


class Reading(Struct):
    """All that one file held. A reader reports bad input here and does not raise.

    A reading is cached by content, so its texts give the cause and the row or page but never the file's name:
    whoever shows them puts that in front.
    """

    kind: Kind
    status: Status
    message: str = ""
    warnings: list[str] = []
    """What needs a person's attention in a file that was otherwise read: refused rows, unread pages."""
    plans: list[Plan] = []
    facts: list[Fact] = []
    set_aside: list[Fact] = []
    """Candidates too doubtful, or figures too faulty, to use; each says why in its `note`."""
    par_yields: list[ParYield] = []
    observations: list[Observation] = []
    addresses: list[str] = []
    page_count: int | None = None
    unread_pages: list[int] = []
    """Scanned or garbled pages that OCR would have been asked to read, had it been available."""
    retry: bool = False
    """True where the cause may lie with the machine (a worker lost, time run out) and not with the file."""
