"""A user's list of the web addresses of reports, one on a line."""

import re
from urllib.parse import urlsplit

from extractors.records import Reading
from extractors.sources.text import key, quoted, tidy

_ADDRESS = re.compile(r"[a-z][a-z0-9+.-]*://|www\.", re.I)
_HEADINGS = ("url", "urls", "address", "addresses", "link", "links")


def address_fault(address: str) -> str:
    """Why this address will not be asked, or nothing."""
    try:
        parts = urlsplit(address)
        _ = parts.port
    except ValueError:
        return "is not a valid address"
    if parts.scheme not in ("http", "https"):
        return "does not start with http:// or https://"
    if not parts.hostname or not address.isprintable():
        return "is not a valid address"
    if re.search("[{}]", address.replace("{year}", "")):
        return "has a placeholder other than {year}"
    return ""


def read(text: str) -> Reading | None:
    """None where the text is not such a list."""
    lines = {number: _bare(line) for number, line in enumerate(text.splitlines(), 1)}
    lines = {number: line for number, line in lines.items() if line and key(line) not in _HEADINGS}
    if not lines or sum(bool(_ADDRESS.match(line)) for line in lines.values()) < len(lines) / 2:
        return None
    reading = Reading("addresses", "read")
    for number, line in lines.items():
        if fault := address_fault(line) or ("holds more than one address" if re.search(r"[\s,;]https?:", line) else ""):
            reading.warnings.append(f"row {number}: {quoted(line)} {fault}")
        else:
            reading.addresses.append(line)
    reading.addresses = list(dict.fromkeys(reading.addresses))
    return reading


def _bare(line: str) -> str:
    line = re.sub(r"(^| )#.*", "", tidy(line)).strip(",;").strip("\"'<> ")
    return re.sub(r"\{ ?year ?\}|%7Byear%7D", "{year}", line, flags=re.I)
