"""Settles the date of each of a plan's candidates."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from datetime import date, timedelta

from extractors.reports.candidates import Candidate, Dating
from extractors.reports.dates import add_months, closing_day, months_between

_OF_THE_ACCOUNTS = ("mva", "benefit_payments", "contributions")
_LEAST_STEPS = dict.fromkeys(("aal", "ava", "mva", "tpl", "payroll", "benefit_payments"), 3000)
_LEAST_STEPS |= dict.fromkeys(("active_count", "retiree_count"), 500)
"""A figure of so many digits is unlikely to be the same in two years."""
_SLACK = timedelta(days=3)


@dataclass(frozen=True)
class Calendar:
    """A plan's newest dates: that of the report, of its funding valuation, and of its GASB measurement."""

    report: date
    valuation: date
    measurement: date


def settle_dates(candidates: list[Candidate], remarks: list[Candidate], report: date) -> Calendar:
    """Sets `as_of`. It stays None for a figure that lies in the future."""
    calendar = _calendar(candidates, remarks, report)
    funding = {c.record for c in candidates if c.field in ("aal", "ava")}
    for candidate in candidates:
        if candidate.is_gasb and candidate.record not in funding:
            usual = calendar.measurement
        elif candidate.field in _OF_THE_ACCOUNTS and candidate.record not in funding:
            usual = closing_day(calendar.report) if candidate.when else calendar.report
        else:
            usual = calendar.valuation
        is_page_of_report = candidate.dating == Dating.PAGE and candidate.when and _is(candidate.when.on(1, 1), report)
        use_usual = candidate.when is None or is_page_of_report
        candidate.as_of = usual if use_usual or not candidate.when else candidate.when.on(usual.month, usual.day)
    _move_to_measurement_dates(candidates, calendar)
    _follow_surer_dates(candidates)
    _drop_projections(candidates, report)
    return calendar


def _is(first: date, second: date) -> bool:
    return closing_day(first) == closing_day(second)


def _whole_dates(candidates: list[Candidate], report: date) -> list[date]:
    dates = (c.when.on(1, 1) for c in candidates if c.when and c.when.month and not c.is_other_benefit)
    return [day for day in dates if day <= report + _SLACK]


def _calendar(candidates: list[Candidate], remarks: list[Candidate], report: date) -> Calendar:
    def newest(field: str, remark: str) -> date | None:
        dated = [c for c in candidates if c.field == field and c.dating == Dating.OWN and c.weight >= 0.5]
        stated = _whole_dates([r for r in remarks if r.field == remark], report)
        printed = _whole_dates(dated, report)
        recent = [day for day in stated if months_between(day, report) <= 24]
        if field == "tpl" and recent:
            # A schedule may head its columns with the employer's years, so a stated date comes first.
            return max(recent)
        return max(printed + stated, default=None)

    return Calendar(report, newest("aal", "valued") or report, newest("tpl", "measured") or report)


def _move_to_measurement_dates(candidates: list[Candidate], calendar: Calendar) -> None:
    """A GASB schedule headed by fiscal years was measured up to a year before each of them."""
    tables: dict[object, list[Candidate]] = defaultdict(list)
    for candidate in candidates:
        if candidate.is_gasb and candidate.table:
            tables[candidate.table].append(candidate)
    for table in tables.values():
        newest = max((c.as_of for c in table if c.field == "tpl" and c.as_of), default=None)
        lag = months_between(calendar.measurement, newest) if newest else 0
        if 0 < lag <= 15 and not _runs_past_the_notes(table, candidates, calendar.measurement):
            for candidate in table:
                _move(candidate, -lag, "its column is headed by the fiscal year, and was measured earlier")


def _runs_past_the_notes(table: list[Candidate], candidates: list[Candidate], measured: date) -> bool:
    """The plan's own schedule may hold a year more than the notes, which then repeat its last year but one."""
    *earlier, newest = sorted((c for c in table if c.field == "tpl" and c.as_of), key=lambda c: c.as_of or date.min)
    elsewhere = [c for c in candidates if c.field == "tpl" and c.table != newest.table and c.is_proven]
    repeated = [c for c in earlier if c.as_of == measured and any(map(c.agrees_with, elsewhere))]
    return bool(repeated) and not any(map(newest.agrees_with, elsewhere))


def _move(candidate: Candidate, months: int, note: str) -> None:
    if candidate.as_of and months:
        candidate.as_of = add_months(candidate.as_of, months)
        candidate.notes.append(note)


def _sureness(candidate: Candidate) -> int:
    return 2 * candidate.dating + bool(candidate.dating == Dating.OWN and candidate.when and candidate.when.month)


def _follow_surer_dates(candidates: list[Candidate]) -> None:
    """A table that repeats a figure which is more closely dated elsewhere takes its date from there."""
    amounts = [
        c
        for c in candidates
        if c.field in _LEAST_STEPS and c.weight >= 0.45 and c.number > _LEAST_STEPS[c.field] * c.step
    ]
    by_field: dict[str, list[Candidate]] = defaultdict(list)
    for candidate in amounts:
        by_field[candidate.field].append(candidate)
    lags: dict[object, Counter[int]] = defaultdict(Counter)
    for candidate in amounts:
        same = [other for other in by_field[candidate.field] if other.agrees_with(candidate)]
        surest = max(map(_sureness, same))
        if surest > _sureness(candidate) and candidate.as_of:
            days = [other.as_of for other in same if _sureness(other) == surest and other.as_of]
            lag = min((months_between(candidate.as_of, day) for day in days), key=abs)
            lags[_mover(candidate)][lag] += 1 if candidate.field == "payroll" else 2
    for candidate in candidates:
        votes = lags.get(_mover(candidate))
        if votes and abs(lag := votes.most_common(1)[0][0]) <= (12 if candidate.dating == Dating.OWN else 36):
            _move(candidate, lag, "dated by the same figure elsewhere in the report")


def _mover(candidate: Candidate) -> object:
    """A schedule of bare years moves as a whole; anything else moves record by record."""
    return (candidate.table, "years") if candidate.dating == Dating.OWN and candidate.table else candidate.record


def _drop_projections(candidates: list[Candidate], report: date) -> None:
    future: dict[object, set[int]] = defaultdict(set)
    for candidate in candidates:
        if candidate.as_of and candidate.as_of > report + _SLACK:
            future[candidate.table].add(candidate.as_of.year)
            candidate.as_of = None
    for candidate in candidates:
        if candidate.table and len(future.get(candidate.table, ())) > 2:
            candidate.as_of = None
