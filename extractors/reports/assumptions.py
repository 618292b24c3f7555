"""Chooses a plan's assumptions. A report repeats them in many places, so each mention is a vote."""

from collections import defaultdict
from dataclasses import replace
from datetime import date

from extractors.reports.amounts import Ledger
from extractors.reports.attribution import ASSUMPTIONS
from extractors.reports.candidates import Candidate, Dating
from extractors.reports.choice import Option, options_of
from extractors.reports.dates import closing_day, months_between

_RATES_FIRST = ("gasb_discount_rate", "discount_rate")
_WITH_THE_RATE = ("inflation", "wage_growth", "salary_growth", "cola_rate")


def choose_assumptions(ledger: Ledger, candidates: list[Candidate], report: date) -> None:
    funding, gasb = (max(ledger.chosen[name], default=None) for name in ("aal", "tpl"))
    if funding and gasb and months_between(funding, gasb) > 24:
        funding = None
    by_field: dict[str, list[Candidate]] = defaultdict(list)
    for candidate in candidates:
        if candidate.field in ASSUMPTIONS and not candidate.is_other_benefit:
            by_field[candidate.field].append(candidate)
    by_field["wage_growth"] += [_as_wage_growth(candidate) for candidate in by_field["salary_growth"]]
    _pool_indexed(by_field["cola_type"])
    for name in (*_RATES_FIRST, *sorted(ASSUMPTIONS - set(_RATES_FIRST))):
        newest = gasb if name == "gasb_discount_rate" else funding or gasb or closing_day(report)
        if newest is None or (name == "ldrom_rate" and not ledger.chosen["ldrom"]):
            continue
        slots: dict[date, list[Candidate]] = defaultdict(list)
        for candidate in by_field[name]:
            if funding and candidate.is_gasb and name != "gasb_discount_rate":
                candidate.doubt(0.1, "it is given for the accounts, and may differ from the funding valuation's")
            if _is_outdated(candidate, by_field[name]):
                candidate.doubt(0.1, "it stands under the date of an earlier valuation")
            slots[_day(candidate, newest, by_field[name])].append(candidate)
        for day, found in slots.items():
            options = options_of(found)
            _weigh_company(ledger, name, day, options)
            ledger.settle(name, day, options)
    _imply_no_increase(ledger)


def _weigh_company(ledger: Ledger, name: str, day: date, options: list[Option]) -> None:
    """A report may print last year's assumptions too. The set that is in force is the one with the rate in force."""
    if name == "discount_rate" and (gasb := ledger.chosen["gasb_discount_rate"].get(day)):
        for option in options:
            if option.best.agrees_with(gasb.best):
                option.support(0.08, "the total pension liability is measured at the same rate")
    elif name in _WITH_THE_RATE and (rate := ledger.chosen["discount_rate"].get(day)):
        rivals = (o for d, o in ledger.weighed if d == day and o.best.field == "discount_rate" and o is not rate)
        stale = {page for rival in rivals for page in rival.pages} - set(rate.pages)
        for option in options:
            if len(options) > 1 and stale.intersection(option.pages) and not set(rate.pages).intersection(option.pages):
                option.doubt(0.12, "it is printed with a discount rate that was not chosen")


def _is_outdated(candidate: Candidate, alike: list[Candidate]) -> bool:
    """The notes to a schedule of contributions give the assumptions of a year or two before."""
    day = candidate.as_of
    if day is None or candidate.dating != Dating.PAGE:
        return False
    later = (other for other in alike if other.as_of and months_between(day, other.as_of) >= 11)
    return any(other.weight >= 0.55 and other.value != candidate.value for other in later)


def _pool_indexed(types: list[Candidate]) -> None:
    """One sentence may tie increases to prices and another give their cap."""
    if {"cpi", "cpi_capped"} <= {candidate.value for candidate in types}:
        for candidate in types:
            if candidate.value == "cpi":
                candidate.value = "cpi_capped"
                candidate.support(0.12, "another passage gives a cap")


def _as_wage_growth(candidate: Candidate) -> Candidate:
    """A plan with one salary rate for everybody has that as its wage growth too."""
    notes = ["the plan's one rate of salary increase"]
    return replace(
        candidate, field="wage_growth", weight=candidate.weight - 0.1, notes=notes, doubts=[*candidate.doubts]
    )


def _day(candidate: Candidate, newest: date, alike: list[Candidate]) -> date:
    """An earlier year gets an assumption only from a column or row of its own, beside one for a later year."""
    if candidate.as_of is None or candidate.dating < Dating.CAPTION:
        return newest
    day = closing_day(candidate.as_of)
    age = months_between(day, newest)
    if age <= 0:
        return newest
    is_series = any(
        o.page == candidate.page and o.dating == Dating.OWN and o.as_of and o.as_of > candidate.as_of for o in alike
    )
    if candidate.is_proven or (candidate.dating == Dating.OWN and is_series):
        return day
    candidate.doubt(0.04 if age <= 24 else 0.2, "it is given for an earlier valuation")
    return newest


def _imply_no_increase(ledger: Ledger) -> None:
    for day, option in ledger.chosen["cola_type"].items():
        if option.best.value == "none" and day not in ledger.chosen["cola_rate"]:
            zero = replace(option.best, field="cola_rate", value=0.0, notes=["the plan has no automatic increase"])
            ledger.settle("cola_rate", day, options_of([zero]))
