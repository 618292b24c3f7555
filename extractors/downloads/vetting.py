"""Whether a file is what was asked for. A status of 200 proves nothing."""

from collections.abc import Collection
from datetime import date
from pathlib import Path

from msgspec import Struct

from extractors.records import Kind, Reading
from extractors.sources import read_source

_PDF_MARGIN = 4096


class Unfit(Exception):
    """The file must not be used; the text says why."""


class NothingThere(Unfit):
    """The server answered, but has no such data, or none yet."""


class Contents(Struct, frozen=True):
    figures: int = 0
    oldest: date | None = None
    newest: date | None = None


def vet_treasury(curve: str, year: int, path: Path) -> Contents:
    reading = _read(path, "treasury")
    days = [par.curve_date for par in reading.par_yields if par.kind == curve and par.curve_date.year == year]
    if not days:
        raise NothingThere(f"the reply has no {curve} yields for {year}")
    return _contents(days)


def vet_fred(series: str, path: Path) -> Contents:
    days = [seen.observed_on for seen in _read(path, "fred").observations if seen.series == series]
    if not days:
        raise NothingThere(f"the reply has no values of {series}")
    return _contents(days)


def vet_ppd(path: Path) -> Contents:
    facts = _read(path, "ppd").facts
    if not any(fact.field == "aal" for fact in facts):
        raise NothingThere("the reply has no liabilities")
    return _contents([fact.as_of for fact in facts])


def vet_pdf(path: Path) -> Contents:
    with path.open("rb") as file:
        start = file.read(1024)
        file.seek(max(path.stat().st_size - 25 * _PDF_MARGIN, 0))
        end = file.read().rstrip(b"\x00 \r\n")[-_PDF_MARGIN:]
    if not start:
        raise Unfit("the reply is empty")
    if b"%PDF-" not in start:
        raise NothingThere("the reply is a web page, not a PDF" if b"<" in start[:200] else "the reply is not a PDF")
    if b"%%EOF" not in end:
        raise Unfit("the PDF is cut off")
    return Contents()


def check_not_worse(new: Contents, held: Contents, least_share: float) -> None:
    advice = "delete the copy that is held to accept it"
    if new.newest and held.newest and new.newest < held.newest:
        raise Unfit(f"the reply ends on {new.newest}, before the copy held: it is frozen or cut off ({advice})")
    if new.figures < least_share * held.figures:
        raise Unfit(f"the reply has {new.figures:,} figures against {held.figures:,} held: it is cut off ({advice})")


def _read(path: Path, kind: Kind) -> Reading:
    reading = read_source(path.read_bytes())
    if reading.status == "rejected":
        raise Unfit(f"the reply cannot be used: {reading.message}")
    if reading.kind != kind:
        raise Unfit(f"the reply holds {reading.kind} data, not {kind} data")
    if cut := next((warning for warning in reading.warnings if "cut off" in warning), None):
        raise Unfit(f"the reply cannot be used: {cut}")
    return reading


def _contents(days: Collection[date]) -> Contents:
    return Contents(len(days), min(days), max(days))
