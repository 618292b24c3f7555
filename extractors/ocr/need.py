"""Which pages show text that the PDF does not give."""

import re
from collections.abc import Callable, Sequence
from contextlib import closing
from typing import Literal

import pypdfium2 as pdfium
import pypdfium2.raw as raw

Need = Literal["scanned", "garbled", "pasted"]
"""All but no text of its own; text that is nonsense; sound text around a large image, which may be a table."""

LITTLE_TEXT = 300
"""Characters: room for a running head and a footer that were stamped on a scan."""
LEAST_COVER = 0.12
OUTLINED_LETTERS = 300
SAMPLE = 1500
_UNMAPPED = re.compile(r"[\x00-\x08\x0b\x0e-\x1f\x7f-\x9f\u0100-\u1fff\u2e80-\uf8ff\ufffd]")
_NOT_LETTER = re.compile(r"[^a-z]+")
_FILLER = re.compile(r"[\s.\-_=]+")
_COMMON_PAIR = re.compile(r"t[heio]|e[rnsdta]|i[ntosc]|a[ntlr]|o[nrfu]|r[eia]|n[dtg]|s[te]|he|co|de|me|le")


def pages_in_need(
    document: pdfium.PdfDocument, texts: Sequence[str], worth_a_look: Callable[[str], bool]
) -> dict[int, Need]:
    """By page index. Pasted images are looked for only on pages whose text is worth it, as that means loading them."""
    found = {index: _need(document, index, text, worth_a_look) for index, text in enumerate(texts)}
    needs = {index: need for index, need in found.items() if need}
    for cover, inner in ((0, 1), (len(texts) - 1, len(texts) - 2)) if len(texts) > 2 else ():
        if needs.get(cover) == "scanned" and inner not in needs and len(texts[cover].split()) > 3:
            del needs[cover]  # A picture, with the title in real text.
    return needs


def _need(document: pdfium.PdfDocument, index: int, text: str, worth_a_look: Callable[[str], bool]) -> Need | None:
    if is_garbled(text):
        return "garbled"
    has_text = len(text) > LITTLE_TEXT
    if has_text and not worth_a_look(text):
        return None
    try:
        with closing(document[index]) as page:
            cover, shapes = _pictures(page)
    except pdfium.PdfiumError:
        return None
    if has_text:
        # An image under the whole page is a backdrop, or a scan that has been through OCR already.
        return "pasted" if LEAST_COVER <= cover < 0.8 else None
    return "scanned" if cover >= LEAST_COVER or shapes >= OUTLINED_LETTERS else None


def is_garbled(text: str) -> bool:
    """A font with no Unicode map gives control codes, another script's letters, or English in a simple cipher."""
    sample = _FILLER.sub("", text[:: len(text) // SAMPLE + 1])
    if len(sample) < 40:
        return False
    if len(_UNMAPPED.findall(sample)) > 0.15 * len(sample):
        return True
    start = max(len(text) - SAMPLE, 0) // 2
    letters = _NOT_LETTER.sub("", text[start : start + SAMPLE].lower())
    if len(letters) >= 200 and len(set(letters)) > 15:
        return 2 * len(_COMMON_PAIR.findall(letters)) < 0.22 * len(letters)
    return len(re.findall(r"[!\"#&'*+;<>?@\[\\\]^`{|}~]", sample)) > 0.3 * len(sample) and len(set(sample)) > 20


def _pictures(page: pdfium.PdfPage) -> tuple[float, int]:
    """The share of the page that images cover, and the number of curved shapes, which may be letters in outline."""
    area, shapes = 0.0, 0
    for index in range(raw.FPDFPage_CountObjects(page.raw)):
        item = raw.FPDFPage_GetObject(page.raw, index)
        if raw.FPDFPageObj_GetType(item) != raw.FPDF_PAGEOBJ_TEXT:
            item_area, item_shapes = _measure(item, depth=0)
            area, shapes = area + item_area, shapes + item_shapes
    width, height = page.get_size()
    return area / max(width * height, 1), shapes


def _measure(item: raw.FPDF_PAGEOBJECT, depth: int) -> tuple[float, int]:
    kind = raw.FPDFPageObj_GetType(item)
    if kind == raw.FPDF_PAGEOBJ_PATH:
        return 0.0, raw.FPDFPath_CountSegments(item) // 10
    if kind == raw.FPDF_PAGEOBJ_IMAGE:
        return _area_scale(item), 0
    if kind != raw.FPDF_PAGEOBJ_FORM or depth > 8:
        return 0.0, 0
    inner = [_measure(raw.FPDFFormObj_GetObject(item, n), depth + 1) for n in range(raw.FPDFFormObj_CountObjects(item))]
    return _area_scale(item) * sum(area for area, _ in inner), sum(shapes for _, shapes in inner)


def _area_scale(item: raw.FPDF_PAGEOBJECT) -> float:
    """An image is a unit square under its matrix, so this is also its area."""
    matrix = raw.FS_MATRIX()
    raw.FPDFPageObj_GetMatrix(item, matrix)
    return float(abs(matrix.a * matrix.d - matrix.b * matrix.c))
