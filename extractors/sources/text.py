"""Bytes to text, in the encodings that editors and spreadsheets write."""

import codecs
import re
import unicodedata

from extractors.sources.errors import BadFile

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = ("cp1252", "mac_roman", "cp850")
_WORD_WITH_HIGH_BYTE = re.compile(rb"[a-zA-Z]?[\x80-\xff]+[a-zA-Z]?")
_ODD_IN_A_NAME = re.compile(r"[^\x00-\x7f\xa0’‘“”–—áéíóúñüçèäöÁÉÑ§]|[a-z][–—“”‘\xa0§ÁÉÑ][a-z]")
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
_UTF8_LETTER = re.compile("[\xa0-\u017f\u2010-\u2027\ufeff]")
_UNPRINTABLE = re.compile(r"\x1b\[[\d;]*m|[\x00-\x08\x0e-\x1b\x7f\ud800-\udfff]")
_CONTROL = re.compile(rb"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200c\u200d\u200e\u200f\u2060\ufeff\xad"))
_READ_AS_LATIN_1 = {code: bytes([code]).decode("cp1252", errors="ignore") for code in range(0x80, 0xA0)}


def decode(data: bytes) -> str:
    encoding = _wide_encoding(data)
    if not encoding and len(_CONTROL.findall(data, 0, 4096)) > min(len(data), 4096) / 50:
        raise BadFile("the file is neither a PDF, an xlsx workbook nor text")
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            raise BadFile(f"the file is cut off or is not text: it starts as {encoding.upper()} but is not") from error
        text = _decode_legacy(data)
    return text.lstrip("\ufeff").rstrip("\x00\x1a")


def tidy(text: str) -> str:
    """One line with single spaces, without the invisible characters that come with pasted text."""
    if not text.isprintable():
        text = _UNPRINTABLE.sub("", text)
    if not text.isascii():
        text = unicodedata.normalize("NFC", text.translate(_INVISIBLE | _READ_AS_LATIN_1))
    return " ".join(text.split())


def key(text: str) -> str:
    """A header or a word without its letter case, spaces and punctuation."""
    return "".join(filter(str.isalnum, text)).casefold()


def quoted(text: str) -> str:
    """A cell as a message shows it."""
    text = tidy(text)
    return f"'{text}'" if len(text) <= 60 else f"'{text[:57]}...'"


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    start = data[:400]
    for offset, encoding in ((1, "utf-16-le"), (0, "utf-16-be")):
        if start[offset::2].count(0) > len(start) * 0.4 and not start[1 - offset :: 2].count(0):
            return encoding
    return None


def _decode_legacy(data: bytes) -> str:
    """In the code page under which the accents and apostrophes of US names come out least odd."""
    mostly = data.decode(errors="surrogateescape")
    if len(_UTF8_LETTER.findall(mostly)) >= len(_STRAY_BYTE.findall(mostly)):
        return _STRAY_BYTE.sub(lambda byte: bytes([ord(byte[0]) - 0xDC00]).decode("cp1252", "replace"), mostly)
    if re.search(rb"[\x80-\x9f\xa1-\xff]{4}", data):
        raise BadFile("the file's encoding is not UTF-8, UTF-16 or a Western code page; save it as UTF-8")
    sample = b" ".join(_WORD_WITH_HIGH_BYTE.findall(data, 0, 200_000))
    page = min(_CODE_PAGES, key=lambda page: len(_ODD_IN_A_NAME.findall(sample.decode(page, errors="replace"))))
    return data.decode(page, errors="replace")
