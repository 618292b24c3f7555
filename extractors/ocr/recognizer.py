"""A strip of text to its characters, by PaddleOCR's recognition model as RapidOCR ships it.

The model is run directly: RapidOCR's own pipeline gives neither the place nor the certainty of each character, and
lets any of 18,000 characters stand in for a digit.
"""

import string
from functools import cache
from typing import NamedTuple

import cv2
import numpy as np
import onnxruntime

from extractors.ocr.image import Image
from extractors.ocr.model_file import model_file

STRIP_HEIGHT = 48
MARGIN = 12
_PLAIN = {"（": "(", "）": ")", "，": ",", "：": ":", "；": ";", "％": "%", "＄": "$", "−": "-"}
_ALPHABET = {*string.ascii_letters, *string.digits, *string.punctuation, *" ‘’“”–—§•½¼¾¹²³", *_PLAIN}


class Character(NamedTuple):
    text: str
    x: float
    """Roughly its middle, in pixels of the strip."""
    certainty: float


@cache
def _model() -> tuple[onnxruntime.InferenceSession, list[int], list[str]]:
    """The session, and the positions and texts of the classes that English reports use. Class 0 is "no character"."""
    cv2.setNumThreads(1)
    onnxruntime.disable_telemetry_events()
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = options.inter_op_num_threads = 1
    options.enable_mem_pattern = False  # It would keep a plan for each width of strip.
    options.log_severity_level = 3
    session = onnxruntime.InferenceSession(str(model_file()), options, providers=["CPUExecutionProvider"])
    classes = ["", *session.get_modelmeta().custom_metadata_map["character"].removesuffix("\n").split("\n"), " "]
    kept = [index for index, text in enumerate(classes) if index == 0 or text in _ALPHABET]
    return session, kept, [_PLAIN.get(classes[index], classes[index]) for index in kept]


def recognise(strip: Image, squeeze: float) -> list[Character]:
    """The time taken goes with the width, which is multiplied by `squeeze`."""
    session, kept, texts = _model()
    width = max(round(strip.shape[1] * STRIP_HEIGHT / strip.shape[0] * squeeze), 4)
    padded = np.ones((STRIP_HEIGHT, -(-(width + 2 * MARGIN) // 8) * 8), np.float32)
    padded[:, MARGIN : MARGIN + width] = cv2.resize(strip, (width, STRIP_HEIGHT)) / 127.5 - 1
    batch = np.broadcast_to(padded, (1, 3, *padded.shape)).copy()
    chances = session.run(None, {session.get_inputs()[0].name: batch})[0][0][:, kept]
    best = chances.argmax(axis=1)
    starts = np.flatnonzero(np.diff(best, prepend=-1))
    middles = (starts + np.append(starts[1:], len(best))) / 2 * padded.shape[1] / len(best)
    certainties = np.maximum.reduceat(chances.max(axis=1), starts)
    return [
        Character(texts[index], float((middle - MARGIN) * strip.shape[1] / width), float(certainty))
        for index, middle, certainty in zip(best[starts], middles, certainties, strict=True)
        if index
    ]
