"""Finds the recognition model that RapidOCR's wheel carries, without importing anything heavy."""

from importlib.util import find_spec
from pathlib import Path


def model_file() -> Path | None:
    package = find_spec("rapidocr")
    if package is None or package.origin is None:
        return None
    return max(Path(package.origin).parent.glob("models/PP-OCR*_rec_*.onnx"), default=None)


def available() -> bool:
    """Whether the `ocr` extra is installed."""
    return all(find_spec(name) for name in ("onnxruntime", "cv2")) and model_file() is not None
