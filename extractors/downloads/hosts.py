"""Giving up on a host that is down, so that sixty addresses do not each wait for it."""

from collections import Counter
from urllib.parse import urlsplit

from extractors.downloads.replies import LONGEST_WAIT, Cause, Failure

_LIMIT = 6
_STRIKES: dict[Cause, int] = {"unreachable": 6, "stalled": 3, "busy": 3, "missing": 1, "refused": 1}


class Hosts:
    """Counts each host's failures in a row, the slow ones more heavily."""

    def __init__(self, quick_failures_count: bool) -> None:
        self._quick_failures_count = quick_failures_count
        self._strikes: Counter[str] = Counter()
        self._last_failure: dict[str, str] = {}
        self._answered: set[str] = set()

    def why_not(self, address: str) -> str | None:
        host = _host(address)
        return self._last_failure[host] if self._strikes[host] >= _LIMIT else None

    def answered(self, address: str) -> None:
        self._answered.add(_host(address))
        self._strikes[_host(address)] = 0

    def failed(self, address: str, failure: Failure) -> None:
        host, strikes = _host(address), _STRIKES[failure.cause]
        if failure.retry_after > LONGEST_WAIT or (failure.cause == "stalled" and host not in self._answered):
            strikes = _LIMIT
        if strikes > 1 or self._quick_failures_count:
            self._strikes[host] += strikes
            self._last_failure[host] = str(failure)


def _host(address: str) -> str:
    return urlsplit(address).netloc
