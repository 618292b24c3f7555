"""Which scanned pages are worth reading in full, when a page takes seconds and a report has hundreds."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence

FRONT_PAGES = 2
"""These name the plan and its date."""
LEAST_PROMISE = 2.0
NEIGHBOUR_SHARE = 0.15
# A skim cuts lines short, so single words must stand in for the phrases by which whole pages are judged.
_SUBJECT = re.compile(r"pension|actuar|retire(?:ment|e)|valuation|annuit|solvency")
_HINT = re.compile(
    rf"{_SUBJECT.pattern}|fund(?:ing|ed)|member|assum|liabilit|accrued|assets|net position|summary|results|beneficiar"
    r"|active|market|fair value|interest|return|payroll|sensitiv|particip|present value|plan"
)


def promising(pages: Iterable[int], texts: Sequence[str], relevance: Callable[[str], float]) -> Iterator[int]:
    """The best page not yet given, each time.

    The caller puts a page's full text in `texts` before asking again: one that proves useful speaks for its neighbours.
    """
    promise = {index: _promise(texts[index], relevance) for index in pages}
    for index in promise.keys() & range(FRONT_PAGES):
        promise[index] = float("inf")
    while promise:
        best = max(promise, key=lambda index: (promise[index], -index))
        if promise.pop(best) < LEAST_PROMISE:
            return
        yield best
        for index in promise.keys() & {best - 1, best + 1}:
            promise[index] += NEIGHBOUR_SHARE * relevance(texts[best])


def _promise(text: str, relevance: Callable[[str], float]) -> float:
    lowered = text.lower()
    hints = len(set(_HINT.findall(lowered)))
    return relevance(text) + (hints if _SUBJECT.search(lowered) else 0.25 * hints)
