"""One sentence may give an assumption for each of several plans or years. This tells whose each is."""

import re
from collections.abc import Iterator

from extractors.reports import prose_phrases as phrases
from extractors.reports.candidates import Scope
from extractors.reports.name_words import GROUPS, NEUTRAL, SAME_WORD
from extractors.reports.names import Namer
from extractors.reports.prose_phrases import PERCENTAGE
from extractors.reports.sentences import part_around

Value = re.Match[str]

_JOINT = re.compile(r",? (?:and|&) (?:for )?|[,/] ?(?:for )?")
_FOR = re.compile(
    r"(?i)(?:,? (?:per (?:year|annum)|compounded annually|annually|net of [a-z ]+? expenses?),?)* (?:for |\()"
)
_NAMES_END = re.compile(r"[();:]|\.(?: |$)|,? (?:was|were|is|are|which|as of|at|in|with|respectively)\b")
_BEFORE_A_RATE = re.compile(r"(?:,? (?:which|it))?(?: (?:was|were|is|are|uses?|used|assumes?))?[\s:-]*$")
_ON_TO_THE_NEXT = re.compile(r"[\s,;()]*(?:(?:and|but|while) )?")
_THE_REST = re.compile(
    r"(?i)(?:the |all )+(?:other|remaining)s?\b[a-z ]{0,20}?(?=\W*$|,| and | was )|all \w+(?=,? except)"
)
_EXCEPT = re.compile(r"(?i),? (?:except|other than)(?: for| that)? ")
_YEAR = re.compile(r"\b(?:19|20)\d\d\b")
_FOR_A_YEAR = re.compile(r"(?i) (?:for|in|as of|at) [a-z ]{0,32}(?:\d\d?, )?(?P<year>(?:19|20)\d\d)(?: valuation)?")
_LINKS = re.compile(r"[\s,]*(?:and )?")
_RESPECTIVELY_FOR = re.compile(r"(?:,? respectively,?)? for ")
_METHOD_FOR = re.compile(r"(?i)(?: (?:normal|actuarial|cost|funding|method|is|was|used))* for ")
_TURN = re.compile(r",? (?:while|whereas) |(?:(?<=%)|(?<=percent)|(?<=method))(?:,? and|;) (?=(?:for |[Tt]he )+[A-Z])")
_LONGEST_NAMES = 160
_PLAIN = (NEUTRAL | GROUPS | SAME_WORD.keys() | {"non"}) - {"increase", "decrease", "change", "changes", "to", "by"}


def value_past_names(text: str, start: int, namer: Namer) -> Value | None:
    """The rate in "... for the Police Plan was 7.5%", where `start` is at the names."""
    value = PERCENTAGE.search(text, start, start + _LONGEST_NAMES)
    return value if value and _names_before(text[start : value.start()], namer) else None


def listed(text: str, label_end: int, first: Value, namer: Namer) -> list[tuple[Value, Scope | None]]:
    """The rates of the list that opens with `first`, each with its plans. Of a list by year, the newest."""
    lead = _names_in(text, label_end, first, namer)
    values = _run_of_values(text, first)
    if len(values) > 1 and "respectively" in text:
        return _respectively(text, values, lead, namer)
    if newest := _newest(text, first):
        return [(newest, None)]
    found = list(_named_before(text, first, lead, namer) if lead else _named_after(text, first, label_end, namer))
    named = tuple(name for _, names in found for name in names)
    if not named:
        return _after_unknown_names(text, first, namer) or [(first, None)]
    is_partial = bool(lead) or len(found) > 1
    return [(value, Scope(names or named, not names, bool(names) and is_partial)) for value, names in found]


def named_after_method(text: str, end: int, namer: Namer) -> Scope | None:
    """The plans in "... entry age normal for Police"."""
    opening = _METHOD_FOR.match(text, end)
    names = _names_from(text, opening.end(), namer)[0] if opening else ()
    return Scope(names, is_partial=False) if names else None


def own_clause(text: str, place: int, namer: Namer) -> str:
    """The clause around a place, if it names a plan of its own; otherwise the whole sentence."""
    start, end = part_around(text, place, (turn.end() for turn in _TURN.finditer(text)))
    clause = text[start:end]
    return clause if clause != text and namer.mentions(clause) else text


def _names_in(text: str, label_end: int, first: Value, namer: Namer) -> tuple[str, ...]:
    bridge = phrases.BRIDGE.match(text, label_end)
    return _names_before(text[bridge.end() : first.start()], namer) if bridge else ()


def _is_a_name(text: str, namer: Namer) -> bool:
    """A tier is no plan: its rate is left to stand for the whole."""
    words = re.findall(r"[A-Za-z]+", text.replace("'", ""))
    is_plain = all(word[0].isupper() or word in _PLAIN for word in words)
    return is_plain and not re.search(r"(?i)%|\btier", text) and bool((name := namer.name(text)) and name.key)


def _pieces(text: str) -> list[str]:
    return [piece.removeprefix("the ") for piece in _JOINT.split(text)]


def _names_before(text: str, namer: Namer) -> tuple[str, ...]:
    pieces = _pieces(_BEFORE_A_RATE.sub("", text))
    return tuple(pieces) if all(_is_a_name(piece, namer) for piece in pieces) else ()


def _names_from(text: str, start: int, namer: Namer) -> tuple[tuple[str, ...], int]:
    """The names that run on from a place, and where they end."""
    stops = (_NAMES_END.search(text, start), PERCENTAGE.search(text, start))
    limit = min((stop.start() for stop in stops if stop), default=len(text))
    names, end = [], start
    for piece in _pieces(text[start:limit]):
        if not _is_a_name(piece, namer):
            break
        names.append(piece)
        end = text.index(piece, end) + len(piece)
    return tuple(names), end


def _next_value(text: str, start: int) -> Value | None:
    link = _ON_TO_THE_NEXT.match(text, start)
    return PERCENTAGE.match(text, link.end()) if link else None


def _named_after(text: str, first: Value, label_end: int, namer: Namer) -> Iterator[tuple[Value, tuple[str, ...]]]:
    """ "7.5% for Police and 7% for the other plans". A rate with no names is that of the rest."""
    value: Value | None = first
    while value:
        names: tuple[str, ...] = ()
        end = max(value.end(), label_end)
        if (opening := _FOR.match(text, end)) and not PERCENTAGE.match(text, opening.end()):
            rest = _THE_REST.match(text, opening.end())
            names, end = ((), rest.end()) if rest else _names_from(text, opening.end(), namer)
            if not (names or rest or value is first):
                return
        elif value is not first:
            return
        yield value, names
        if not names and (exception := _EXCEPT.match(text, end)):
            yield from _excepted(text, exception.end(), namer)
            return
        value = _next_value(text, end)


def _after_unknown_names(text: str, first: Value, namer: Namer) -> list[tuple[Value, Scope | None]]:
    """Where the first rate is for something that is not a known name, it is still not for the plans named next."""
    second = PERCENTAGE.search(text, first.end()) if text.startswith(" for ", first.end()) else None
    if second is None or not re.search(r"(?:,| and) $", text[: second.start()]):
        return []
    return [(value, Scope(names)) for value, names in _named_after(text, second, 0, namer) if names]


def _excepted(text: str, start: int, namer: Namer) -> Iterator[tuple[Value, tuple[str, ...]]]:
    if value := PERCENTAGE.search(text, start):
        names = _names_from(text, start, namer)[0] or _names_before(text[start : value.start()], namer)
        if names:
            yield value, names


def _named_before(
    text: str, first: Value, names: tuple[str, ...], namer: Namer
) -> Iterator[tuple[Value, tuple[str, ...]]]:
    """ "General 7%; Police 7.5%"."""
    value: Value | None = first
    while value and names:
        yield value, names
        link = _ON_TO_THE_NEXT.match(text, value.end())
        start = link.end() if link else value.end()
        value = PERCENTAGE.search(text, start)
        names = _names_before(text[start : value.start()].removeprefix("for "), namer) if value else ()


def _run_of_values(text: str, first: Value) -> list[Value]:
    values = [first]
    while (link := _LINKS.match(text, values[-1].end())) and (value := PERCENTAGE.match(text, link.end())):
        values.append(value)
    return values


def _respectively(
    text: str, values: list[Value], lead: tuple[str, ...], namer: Namer
) -> list[tuple[Value, Scope | None]]:
    """Pairs the rates with as many names or years. Where that cannot be done, no rate is anybody's."""
    opening = _RESPECTIVELY_FOR.match(text, values[-1].end())
    names = lead or (_names_from(text, opening.end(), namer)[0] if opening else ())
    if names:
        pairs = zip(values, names, strict=True) if len(names) == len(values) else ()
        return [(value, Scope((name,))) for value, name in pairs]
    years = _YEAR.findall(text)
    if len(years) == len(values):
        return [(values[years.index(max(years))], None)]
    return [(values[0], None)] if years else []


def _newest(text: str, first: Value) -> Value | None:
    by_year: dict[str, Value] = {}
    value: Value | None = first
    while value and (year := _FOR_A_YEAR.match(text, value.end())):
        by_year[year["year"]] = value
        value = _next_value(text, year.end())
    return by_year[max(by_year)] if len(by_year) > 1 else None
