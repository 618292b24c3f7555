"""What a derivation is made of. All text is plain: whoever shows it escapes it."""

from typing import Any

from msgspec import Struct

Row = dict[str, Any]


class Input(Struct, frozen=True):
    """One figure and where it came from."""

    field: str
    label: str
    shown: str
    origin: str
    """read, borrowed, assumed, implied, or unused for one that lost to another or was set aside."""
    place: str = ""
    """The file and its page or row."""
    snippet: str = ""
    remark: str = ""
    """The rule behind an assumed figure, the evidence for a read one, or why one is not used."""
    sha256: str | None = None
    page: int | None = None
    box: tuple[float, ...] | None = None


class Step(Struct, frozen=True):
    title: str
    figure: str
    text: str
    inputs: tuple[Input, ...] = ()


class Measure(Struct, frozen=True):
    """One method's result."""

    method: str
    title: str
    liability: int
    funded_ratio: float | None
    rate: str
    remark: str


class Derivation(Struct, frozen=True):
    year: Row
    """The plan-year's figures. Those of `north_ratios` are None where `not_valued_because` gives a reason."""
    steps: list[Step]
    cautions: list[str]
    measures: list[Measure]
    inputs: list[Input]
    unused: list[Input]

    @property
    def fiscal_year(self) -> int:
        return self.year["fiscal_year"]

    @property
    def is_valued(self) -> bool:
        return self.year["north_ratio"] is not None

    @property
    def assumed(self) -> list[Input]:
        return [item for item in self.inputs if item.origin == "assumed"]
