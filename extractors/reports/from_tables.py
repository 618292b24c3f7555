"""Candidates from tables whose row label or column heading says what a figure is."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

from extractors.reports.arithmetic import prove_record
from extractors.reports.candidates import Candidate, Dating
from extractors.reports.dates import find_dates
from extractors.reports.figures import Figure
from extractors.reports.phrases import BAND, CHANGES_MEANING, Phrase, gist, phrases_in, unexplained
from extractors.reports.sited import Sited
from models.fields import FIELDS

_FLOWS = ("benefit_payments", "normal_cost")
_LDROM = re.compile(r"(?i)ldrom|low.default")
_COUNT_HEADING = re.compile(r"(?i)(?:\bno\.?|number|count)\W*$")
_CHANGES_IN = re.compile(r"(?i)(?:schedule of )?changes in ")
_COST_OF_A_STRANGE_WORD = 0.1
_OTHER_MEASURE = re.compile(r"(?i)present value of (?:\w+ )?(?:future|projected)|normal cost|\bnet pension|number")


def labelled_figures(site: Sited, columns: list[list[Figure]]) -> list[Candidate]:
    found: list[Candidate] = []
    records: dict[object, list[Candidate]] = defaultdict(list)
    printed: dict[object, list[Figure]] = {}
    for column in columns:
        for figure in column:
            if figure.number.is_percent:
                continue
            for candidate, by_row in _read(figure):
                found.append(candidate)
                records[candidate.record].append(candidate)
                if candidate.record not in printed:
                    printed[candidate.record] = column if by_row else _row_of(figure, columns)
    for record, candidates in records.items():
        prove_record(candidates, [figure.number for figure in printed[record]])
    _doubt_superseded(found)
    return found


def _doubt_superseded(found: list[Candidate]) -> None:
    """A schedule gives a year twice when the plan or its assumptions changed. The later of the two rows stands."""
    schedules: dict[object, list[Candidate]] = defaultdict(list)
    for candidate in found:
        if candidate.dating == Dating.OWN and candidate.labels[0][:1].isdigit():
            schedules[candidate.series].append(candidate)
    for rows in schedules.values():
        years = [row.when.year for row in rows if row.when]
        for first, second in pairwise(rows if years[0] < years[-1] else rows[::-1]):
            if first.when == second.when and first.value != second.value and len(set(years)) > 2:
                first.doubt(0.2, "the next row restates it after a change")


def _row_of(figure: Figure, columns: list[list[Figure]]) -> list[Figure]:
    return [other for column in columns for other in column if other.row is figure.row]


def _read(figure: Figure) -> Iterator[tuple[Candidate, bool]]:
    for label, by_row, discount in _labels(figure):
        for phrase, rest in phrases_in(label):
            if phrase.within and not phrase.within.search(figure.context):
                continue
            strange = _strange_words(figure, rest)
            if strange > 2 or not _fits(figure, phrase, by_row):
                continue
            is_ldrom = phrase.field == "aal" and _LDROM.search(" ".join((*figure.column_texts, *figure.row_texts)))
            candidate = figure.candidate("ldrom" if is_ldrom else phrase.field, phrase.weight - discount, by_row)
            if strange:
                candidate.doubt(strange * _COST_OF_A_STRANGE_WORD, f'its label also says "{rest}"')
            if candidate.number < 0 and phrase.field in ("benefit_payments", "mva", "ava"):
                candidate.value = -candidate.number
            if candidate.number > 0:
                yield candidate, by_row
            return


def _labels(figure: Figure) -> Iterator[tuple[str, bool, float]]:
    """The texts that may say what a figure is, best first; whether each is of the row; and what it is worth less."""
    row, column = figure.row, figure.column
    yield row.label, True, 0.0
    label = gist(row.label)
    if not CHANGES_MEANING.search(label) and not _strange_words(figure, unexplained(label)) and "active" not in label:
        is_subtotal = bool(re.search(r"(?i)active|retire[de]|vested", " ".join(row.sections[:1])))
        if not is_subtotal and not BAND.match(row.label):
            yield column.heading, False, 0.0 if row.label else 0.15
            if column.spanners and not unexplained(gist(column.heading)):
                yield f"{column.spanners[0]} {column.heading}", False, 0.08
    if row.sections and row.label and not unexplained(label) and "active" not in label:
        yield f"{row.sections[0]} {row.label}", True, 0.08
    titles = (figure.site.table.stub, *row.sections[-1:], *figure.site.titles[:1])
    if not unexplained(f"{label} {gist(column.heading)}"):
        if label == "total" and not row.sections:
            yield from ((title, True, 0.1) for title in figure.site.titles[:1])
        elif "balance" in label:
            yield from ((_CHANGES_IN.sub("", title), True, 0.08) for title in titles if _CHANGES_IN.match(title))


def _strange_words(figure: Figure, rest: str) -> int:
    if not rest:
        return 0
    namer = figure.site.namer
    if any(namer.name(text) and set(rest.split()) <= set(gist(text).split()) for text in (figure.row.label,)):
        return 0
    known = {word.lower() for word in namer.acronyms} | namer.silent
    return sum(word not in known and len(word) > 1 for word in rest.split())


def _fits(figure: Figure, phrase: Phrase, by_row: bool) -> bool:
    """Whether the figure's size, and what its other label says, allow the field."""
    value, field = abs(figure.number.value), FIELDS[phrase.field]
    if field.unit == "years":
        group = " ".join((*figure.row_texts[:2], *figure.column_texts)).lower()
        is_inactive = re.search(
            r"retire|inactive|transfer|former|terminat|entry|hire|beneficiar|disab|deferred|drop|new |annuit", group
        )
        return field.low <= value <= field.high and (not is_inactive or phrase.field == "retirement_age")
    if field.unit == "count":
        headings = " ".join(column.heading for column in figure.site.table.columns).lower()
        has_pay = phrase.field != "active_count" or re.search("payroll|salar|compensation", headings)
        return not by_row and figure.number.step == 1 and bool(has_pay)
    if not by_row:
        return True
    if phrase.field == "aal" and re.search(
        r"(?i)(?:prospective|future) (?:\w+ )?contrib|accumulation fund", " ".join(figure.row.sections)
    ):
        return False
    if phrase.field == "payroll" and "deduction" in figure.row.label.lower():
        return False
    heading = figure.column.heading
    if phrase.field in _FLOWS:
        return not re.search(r"(?i)net pension", heading)
    return not _OTHER_MEASURE.search(heading) and not (
        phrase.field == "payroll" and re.search(r"(?i)average", " ".join((heading, *figure.row.sections[:1])))
    )


def year_end_rolls(site: Sited, columns: list[list[Figure]]) -> Iterator[Candidate]:
    """A schedule of retirees added and removed has a count of each, and then that at the end of the year."""
    counts = [column for column in columns if column and _COUNT_HEADING.search(column[0].column.heading)]
    if len(counts) == 3 and "added" in site.topic and "removed" in site.topic:
        by_row = [{figure.row: figure.number.value for figure in column} for column in counts[:2]]
        for figure in counts[2]:
            if all(figure.number.value > moves.get(figure.row, 0) for moves in by_row) and find_dates(figure.row.label):
                yield figure.candidate("retiree_count", 0.56, False)
