"""The program that a reader process runs: requests come on standard input and readings leave on standard output."""

import ctypes
import os
import pickle
import pkgutil
import signal
import sys
import threading
from collections.abc import Callable
from pathlib import Path
from queue import SimpleQueue
from typing import Any

from extractors.pool.process import rejected
from extractors.pool.version import reader_version
from extractors.records import Reading

PR_SET_PDEATHSIG = 1


def serve(reader_name: str) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if sys.platform == "linux":
        # The listening thread cannot act while a stuck call holds the interpreter's lock; the kernel can.
        ctypes.CDLL(None).prctl(PR_SET_PDEATHSIG, signal.SIGKILL)
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # A library that prints must not write into a reply.

    def reply(message: object) -> None:
        pickle.dump(message, replies)
        replies.flush()

    try:
        reader = pkgutil.resolve_name(reader_name)
    except Exception as error:
        reply(ImportError(f"{type(error).__name__}: {error}"))
        return
    reply(reader_version())
    requests: SimpleQueue[tuple[bytes | Path, Any]] = SimpleQueue()
    threading.Thread(target=listen, args=(requests,), daemon=True).start()
    while True:
        reply(attempt(reader, *requests.get()))


def listen(requests: SimpleQueue[tuple[bytes | Path, Any]]) -> None:
    """Pass requests on, and end the process, even in mid-report, as soon as the parent's end of the pipe closes."""
    try:
        while True:
            requests.put(pickle.load(sys.stdin.buffer))
    finally:
        os._exit(0)


def attempt(reader: Callable[[bytes | Path, Any], Reading], source: bytes | Path, options: Any) -> Reading:
    try:
        return reader(source, options)
    except Exception as error:
        cause = f"the reader failed on this file ({type(error).__name__}: {error})"
        return rejected(cause, retry=isinstance(error, MemoryError | OSError))


if __name__ == "__main__":
    serve(sys.argv[1])
