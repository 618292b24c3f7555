"""The Public Plans Database, as its CSV files and its API give it."""

from collections import Counter, defaultdict
from datetime import date

from msgspec.structs import replace

from extractors.records import Plan, Reading
from extractors.sources.names import with_unique_names
from extractors.sources.ppd.columns import VARIABLES
from extractors.sources.ppd.facts import add_facts
from extractors.sources.ppd.history_faults import mark_history_faults
from extractors.sources.ppd.row_faults import mark_row_faults
from extractors.sources.ppd.years import Year, day_ending, month_end, read_years
from extractors.sources.tables import Table
from extractors.sources.text import key
from extractors.states import state_code
from models.fields import PLAN_FIELDS

_TYPED_ONLY = {key(name) for name in ("as_of", *PLAN_FIELDS)} - set(map(key, VARIABLES))


def is_header(header: list[str]) -> bool:
    names = set(map(key, header))
    return {"ppdid", "fy"} <= names and not names & _TYPED_ONLY


def read(tables: list[Table]) -> Reading:
    """Each plan is judged on its own rows alone, so a part of the database reads as it does within the whole."""
    reading = Reading("ppd", "read")
    left_out: Counter[str] = Counter()
    histories = _histories([year for table in tables for year in read_years(table, left_out, reading.warnings)])
    reading.plans = with_unique_names(_without_stray_names([_plan(years) for years in histories]))
    for plan, years in zip(reading.plans, histories, strict=True):
        for year in years:
            mark_row_faults(year)
        mark_history_faults(years)
        for year in years:
            add_facts(reading, plan.name, year, year.year_end or _year_end(year.fy, years))
    if undated := sum(plan.year_end_month is None for plan in reading.plans):
        reading.warnings.append(
            f"no fye is given for {undated} of the plans, so their figures have a fiscal year but no date; "
            "unless another file dates those plans, add the columns fye and ActRptDate, or type their year_end_month"
        )
    if left_out:
        reading.message = "rows left out: " + "; ".join(f"{count:,} {kind}" for kind, count in left_out.items())
    return reading


def _histories(years: list[Year]) -> list[list[Year]]:
    """Each plan's rows in order, without exact copies."""
    plans: dict[int, list[Year]] = defaultdict(list)
    for year in sorted(years, key=lambda year: (year.ppd_id, year.fy)):
        held = plans[year.ppd_id]
        if not held or (held[-1].fy, held[-1].numbers) != (year.fy, year.numbers):
            held.append(year)
    return list(plans.values())


def _plan(years: list[Year]) -> Plan:
    def spellings(column: str) -> list[str]:
        return list(filter(None, dict.fromkeys(year.text(column) for year in reversed(years))))

    ppd_id = years[0].ppd_id
    name, *others = dict.fromkeys(spellings("PlanName") + spellings("PlanFullName")) or [f"PPD plan {ppd_id}"]
    state = next(filter(None, map(state_code, spellings("StateAbbrev"))), None)
    year_end = _year_end(years[-1].fy, years)
    return Plan(name, state, ppd_id, tuple(others), year_end.month if year_end else None)


def _without_stray_names(plans: list[Plan]) -> list[Plan]:
    """A full name that was copied onto another plan's rows would draw that plan's reports to the wrong one."""
    fits: dict[tuple[str | None, str], dict[int | None, int]] = defaultdict(dict)
    for plan in plans:
        for name in plan.other_names:
            fits[plan.state, name][plan.ppd_id] = sum(key(word) in key(name) for word in plan.name.split())

    def is_own(plan: Plan, name: str) -> bool:
        return fits[plan.state, name][plan.ppd_id] == max(fits[plan.state, name].values())

    return [replace(plan, other_names=tuple(name for name in plan.other_names if is_own(plan, name))) for plan in plans]


def _year_end(fy: int, years: list[Year]) -> date | None:
    """The end of a fiscal year, going by the nearest row that has one."""
    dated = [(abs(year.fy - fy), day_ending(year.year_end), year.fy) for year in years if year.year_end]
    if not dated:
        return None
    _, known, its_fy = min(dated)
    return month_end(known.year + fy - its_fy, known.month)
