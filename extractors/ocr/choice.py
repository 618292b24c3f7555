"""Which scanned pages are worth reading in full, when a page takes seconds and a report has hundreds."""

import re
from collections.abc import Callable, Iterator, Sequence

_TOPIC = re.compile(r"pension|actuar|retire(?:ment|e)|valuation|fund(?:ing|ed)|solvency|annuit|member|assum", re.I)


def promising(pages: set[int], texts: Sequence[str], relevance: Callable[[str], float]) -> Iterator[int]:
    """The best page not yet given, each time. The caller puts a page's full text in `texts` before asking again."""
    own = {index: relevance(texts[index]) + 0.5 * min(len(_TOPIC.findall(texts[index])), 4) for index in pages}
    while own:
        best = max(own, key=lambda index: (own[index], -index))
        if own.pop(best) <= 0:
            return
        yield best
        worth = relevance(texts[best])
        for index in own.keys() & {best - 1, best + 1}:
            own[index] += 0.3 * worth
