"""Reads every input that is not a PDF, telling by its content what it is."""

import re
from collections.abc import Callable

from extractors.records import Kind, Reading
from extractors.sources import addresses, formats, fred, ppd, treasury, typed
from extractors.sources.errors import BadFile
from extractors.sources.tables import Table
from extractors.sources.text import decode, quoted

__all__ = ["read_source"]

MAX_WARNINGS = 200

_READERS: dict[Kind, tuple[Callable[[list[str]], bool], Callable[[list[Table]], Reading]]] = {
    "ppd": (ppd.is_header, ppd.read),
    "treasury": (treasury.is_header, treasury.read),
    "fred": (fred.is_header, fred.read),
    "typed": (typed.is_header, typed.read),
}
_OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": "the file is an old or password-protected Office file; save it as xlsx or CSV",
    b"\x1f\x8b": "the file is compressed with gzip; unpack it",
    b"%PDF": "the file is a PDF, not a table",
}
_WEB_PAGE = re.compile(r"<(!doctype html|html|head|body)\b", re.I)


def read_source(data: bytes) -> Reading:
    """Treasury yields, a FRED series, the Public Plans Database, typed plans or a list of addresses. Never raises."""
    kind: Kind = "unknown"
    try:
        found = _parse(data)
        if isinstance(found, Reading):
            return _concluded(found)
        kind = found[0].kind
        return _concluded(_read_tables(kind, found))
    except BadFile as error:
        return Reading(kind, "rejected", str(error))
    except Exception as error:  # one odd file must not stop a run
        return Reading(kind, "rejected", f"the file could not be read ({type(error).__name__}: {error})")


def _recognise(header: list[str]) -> Kind | None:
    return next((kind for kind, (is_header, _) in _READERS.items() if is_header(header)), None)


def _parse(data: bytes) -> list[Table] | Reading:
    for signature, fault in _OTHER_FORMATS.items():
        if data.startswith(signature):
            raise BadFile(fault)
    if data.startswith(b"PK\x03\x04"):
        if tables := formats.workbook_tables(data, _recognise):
            return tables
        raise _unknown("no sheet has a known header")
    text = decode(data)
    start = text.lstrip()[:2000]
    if not start:
        raise BadFile("the file is empty")
    if start.startswith("<") and _WEB_PAGE.search(start):
        raise BadFile("the file is a web page, not data")
    if found := _parse_text(text, start):
        return found
    raise _unknown(f"it starts {quoted(start.splitlines()[0])}")


def _parse_text(text: str, start: str) -> list[Table] | Reading | None:
    if re.match(r"<(?!https?:)", start):
        return treasury.feed_tables(text)
    if re.match(r'\[\s*[\[{\]]|\{\s*["}]', start):
        return formats.json_tables(text, _recognise)
    return formats.text_tables(text, _recognise) or addresses.read(text)


def _unknown(detail: str) -> BadFile:
    return BadFile(
        f"not a kind of file that northratio reads ({detail}). Typed plans need the columns plan_name and as_of"
    )


def _read_tables(kind: Kind, tables: list[Table]) -> Reading:
    reading = _READERS[kind][1]([table for table in tables if table.kind == kind])
    reading.warnings[:0] = [refusal for table in tables if table.kind == kind for refusal in table.refusals]
    for table in tables:
        if table.kind != kind:
            place = table.place(table.header_row)
            reading.warnings.append(f"{place}: this {table.kind} table is not used; save it as a file of its own")
    return reading


def _concluded(reading: Reading) -> Reading:
    """Give the reading its status, and a message that leads with the first thing that was refused."""
    count = len(reading.warnings)
    if not (reading.plans or reading.par_yields or reading.observations or reading.addresses):
        reading.status = "rejected" if count else "no_data"
        reading.message = reading.message or ("" if count else "the file has a header but no figures")
    if count:
        first = reading.warnings[0] + (f" (and {count - 1} more)" if count > 1 else "")
        reading.message = "; ".join(filter(None, (first, reading.message)))
    if count > MAX_WARNINGS:
        reading.warnings[MAX_WARNINGS:] = [f"and {count - MAX_WARNINGS} more"]
    return reading
