"""Words from the scanned and garbled pages of a report. The engine is loaded only when a page needs it."""

from extractors.ocr.model_file import available
from extractors.ocr.recovery import Recovered, recover_pages

__all__ = ["Recovered", "available", "recover_pages"]
