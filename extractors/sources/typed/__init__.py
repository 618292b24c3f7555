"""Plans and corrections that a user typed into a CSV file or a workbook."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from statistics import median_high

from msgspec.structs import replace

from extractors.records import Fact, Plan, Reading
from extractors.sources.errors import BadRow
from extractors.sources.names import with_unique_names
from extractors.sources.tables import Table
from extractors.sources.text import key
from extractors.sources.typed import checks
from extractors.sources.typed.cells import Style
from extractors.sources.typed.columns import Column, is_header, read_columns
from extractors.sources.typed.rows import Entry, read_entry

__all__ = ["is_header", "read"]

_MARKS = ("state", "ppd_id", "plan_id")
"""What tells two plans of one name apart."""
_STATEMENTS = ("same_as", "year_end_month")
"""What a row can say of its plan with no date."""


def read(tables: list[Table]) -> Reading:
    """A row with any fault is refused whole: a default must not stand in for a figure that the user gave."""
    reading = Reading("typed", "read")
    unused: list[str] = []
    entries = [entry for table in tables for entry in _entries(table, read_columns(table, unused), reading.warnings)]
    groups = [kept for group in _by_plan(entries, reading.warnings) if (kept := _sound(group, reading.warnings))]
    reading.plans = with_unique_names([_plan(group) for group in groups])
    for plan, group in zip(reading.plans, groups, strict=True):
        facts = {
            (entry.as_of, name): Fact(plan.name, name, entry.as_of, value, row=entry.row, snippet=entry.snippets[name])
            for entry in group
            for name, value in entry.values.items()
            if entry.as_of
        }
        reading.facts += facts.values()
        reading.warnings += [f"{entry.place}: {doubt}" for entry in group if (doubt := checks.doubt(entry.numbers))]
    reading.warnings += unused
    return reading


def _entries(table: Table, columns: dict[str, Column], warnings: list[str]) -> Iterator[Entry]:
    style = Style.of(table, columns)
    for row in table.rows:
        try:
            if entry := read_entry(table, row, columns, style):
                checks.check_row(entry.numbers)
                yield entry
        except BadRow as error:
            warnings.append(f"{table.place(row.number)}: {error}")


def _by_plan(entries: list[Entry], warnings: list[str]) -> Iterator[list[Entry]]:
    """Rows of one name are one plan, unless they give different states or numbers."""
    for named in _grouped(entries, lambda entry: key(entry.plan.name)):
        groups = [named]
        for mark in _MARKS:
            groups = [part for group in groups for part in _split(group, mark, warnings)]
        yield from groups


def _grouped(entries: Iterable[Entry], by: Callable[[Entry], object]) -> list[list[Entry]]:
    groups = defaultdict(list)
    for entry in entries:
        groups[by(entry)].append(entry)
    return list(groups.values())


def _split(entries: list[Entry], mark: str, warnings: list[str]) -> list[list[Entry]]:
    marked = _grouped((entry for entry in entries if getattr(entry.plan, mark)), lambda e: getattr(e.plan, mark))
    if len(marked) < 2:
        return [entries]
    unmarked = [entry for entry in entries if not getattr(entry.plan, mark)]
    warnings += [f"{entry.place}: {mark} is empty, and several plans here have this name" for entry in unmarked]
    return marked


def _sound(entries: list[Entry], warnings: list[str]) -> list[Entry]:
    """One plan's rows, without those that contradict the others."""
    faults = _contradictions(entries)
    if sizes := [size for entry in entries if (size := checks.size(entry.numbers))]:
        typical = median_high(sizes)
        for entry in entries:
            try:
                checks.check_size(entry.numbers, typical)
            except BadRow as error:
                faults[entry.place] = str(error)
    warnings += [f"{place}: {fault}" for place, fault in faults.items()]
    return [entry for entry in entries if entry.place not in faults]


def _contradictions(entries: list[Entry]) -> dict[str, str]:
    said: dict[tuple[object, str], list[tuple[str, object]]] = defaultdict(list)
    for entry in entries:
        for name, value in entry.values.items():
            said[entry.as_of, name].append((entry.place, value))
        for name in _STATEMENTS:
            if statement := getattr(entry.plan, name):
                said[None, name].append((entry.place, statement))
    faults = {}
    for (_, name), sayings in said.items():
        for place, own in sayings:
            if other := next((there for there, theirs in sayings if theirs != own), None):
                faults[place] = f"{name} differs from {other} for the same plan; neither row is used"
    return faults


def _plan(entries: list[Entry]) -> Plan:
    given = {mark: value for entry in entries for mark in _MARKS + _STATEMENTS if (value := getattr(entry.plan, mark))}
    return replace(entries[0].plan, **given)
