"""A reader that does what the file tells it to. The first line is the order; the second names a file for its pid."""

import ctypes
import os
import signal
import time
from pathlib import Path

from extractors.records import Reading

READER = f"{__name__}:read"


def read(source, options):
    order, _, marker = (source if isinstance(source, bytes) else source.read_bytes()).decode().partition("\n")
    first_time = bool(marker) and not Path(marker).exists()
    if marker:
        Path(marker + ".part").write_text(str(os.getpid()))
        Path(marker + ".part").replace(marker)
    match order:
        case "hang":
            ctypes.PyDLL(None).sleep(600)  # As stuck native code does, this keeps the interpreter's lock.
        case "stall once" if first_time:
            time.sleep(600)
        case "crash":
            os.kill(os.getpid(), signal.SIGKILL)
        case "swell":
            ballast = b"x" * 300_000_000
            time.sleep(len(ballast))
        case "raise":
            raise KeyError("a fault")
        case "print":
            print("noise", flush=True)
    seen = os.getpid(), type(source).__name__, options.ocr_cache, options.ocr_seconds
    return Reading("report", "read", order, warnings=list(map(str, seen)))
