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
from numpy.typing import NDArray

from extractors.ocr.image import Image
from extractors.ocr.model_file import model_file

STRIP_HEIGHT = 48
MARGIN = 12
_ALPHABET = ["", *string.digits, *string.ascii_letters, *string.punctuation, *" –—§•½¼¾"]
"""The first entry is the model's "no character"."""
_VARIANTS = dict(zip("（），：；％＄−‘’“”¹²³", "(),:;%$-''\"\"123", strict=True))
_OF_FIGURES = [_ALPHABET.index(text) for text in "0123456789,"]


class Character(NamedTuple):
    text: str
    x: float
    """Roughly its middle, in pixels of the strip."""
    certainty: float
    second: str
    """The likeliest digit or comma that it might be instead."""
    second_chance: float


@cache
def _model() -> tuple[onnxruntime.InferenceSession, list[int], NDArray[np.bool_]]:
    """The session, those of its classes that English reports use, and which entry of the alphabet each stands for."""
    cv2.setNumThreads(1)
    onnxruntime.disable_telemetry_events()
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = options.inter_op_num_threads = 1
    options.enable_mem_pattern = False  # It would keep a plan for each width of strip.
    options.log_severity_level = 3
    session = onnxruntime.InferenceSession(str(model_file()), options, providers=["CPUExecutionProvider"])
    listed = session.get_modelmeta().custom_metadata_map["character"].removesuffix("\n").split("\n")
    classes = ["", *(_VARIANTS.get(text, text) for text in listed), " "]
    kept = [index for index, text in enumerate(classes) if text in _ALPHABET]
    return session, kept, np.array([[classes[index] == text for text in _ALPHABET] for index in kept])


def recognise(strip: Image, squeeze: float) -> list[Character]:
    """The time taken goes with the width, which is multiplied by `squeeze`."""
    session, kept, stands_for = _model()
    width = max(round(strip.shape[1] * STRIP_HEIGHT / strip.shape[0] * squeeze), 4)
    padded = np.ones((STRIP_HEIGHT, -(-(width + 2 * MARGIN) // 8) * 8), np.float32)
    padded[:, MARGIN : MARGIN + width] = cv2.resize(strip, (width, STRIP_HEIGHT)) / 127.5 - 1
    batch = np.broadcast_to(padded, (1, 3, *padded.shape)).copy()
    chances = session.run(None, {session.get_inputs()[0].name: batch})[0][0][:, kept] @ stands_for
    # The model answers for every eighth column, and a run of equal answers is one character.
    best = chances.argmax(axis=1)
    starts = np.flatnonzero(np.diff(best, prepend=-1))
    middles = (starts + np.append(starts[1:], len(best))) / 2 * padded.shape[1] / len(best)
    places = (middles - MARGIN) * strip.shape[1] / width
    return [
        Character(_ALPHABET[index], float(x), float(peaks[index]), *_second_thought(peaks, index))
        for index, x, peaks in zip(best[starts], places, np.maximum.reduceat(chances, starts), strict=True)
        if index
    ]


def _second_thought(chances: NDArray[np.float32], first: int) -> tuple[str, float]:
    second = max((index for index in _OF_FIGURES if index != first), key=chances.__getitem__)
    return _ALPHABET[second], float(chances[second])
