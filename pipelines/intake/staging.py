"""Loading readings into the working database, where they stay until their file or their reader changes."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any

from msgspec import Struct

from extractors.records import Fact, Reading
from pipelines.intake.cache import Record
from warehouse.store import Store

TABLES = ("readings", "read_plans", "read_facts", "read_yields", "read_observations", "read_revisions")
_BATCH_ROWS = 100_000


class Stager:
    """Gathers rows and loads them in batches, so that memory stays level however many files there are."""

    def __init__(self, store: Store) -> None:
        self.store = store
        self._columns: dict[str, dict[str, list[Any]]] = defaultdict(lambda: defaultdict(list))

    def add(self, sha256: str, record: Record, earlier: Record | None) -> None:
        reading = record.reading
        self._extend(
            "readings",
            [sha256],
            **{
                name: [getattr(reading, name)]
                for name in ("kind", "status", "message", "warnings", "page_count", "unread_pages")
            },
            fact_count=[len(reading.facts)],
            reader_version=[record.version],
            limits=[None if record.is_complete else record.limits],
            is_final=[record.is_final],
        )
        self._add_facts(sha256, reading.facts, set_aside=False)
        self._add_facts(sha256, reading.set_aside, set_aside=True)
        self._extend("read_plans", [sha256] * len(reading.plans), **_as_columns(reading.plans))
        self._extend("read_yields", [sha256] * len(reading.par_yields), **_as_columns(reading.par_yields))
        self._extend("read_observations", [sha256] * len(reading.observations), **_as_columns(reading.observations))
        if earlier:
            revised = _revisions(earlier, reading)
            self._extend("read_revisions", [sha256] * len(revised), **_as_columns(revised))
        if sum(len(columns["sha256"]) for columns in self._columns.values()) > _BATCH_ROWS:
            self.flush()

    def flush(self) -> None:
        for table, columns in self._columns.items():
            self.store.append(f"pipeline.{table}", columns)
        self._columns.clear()

    def _add_facts(self, sha256: str, facts: Sequence[Fact], set_aside: bool) -> None:
        columns = _as_columns(facts)
        values = columns.pop("value", [])
        self._extend(
            "read_facts",
            [sha256] * len(facts),
            **columns,
            value=[None if isinstance(value, str) else float(value) for value in values],
            value_text=[value if isinstance(value, str) else None for value in values],
            set_aside=[set_aside] * len(facts),
        )

    def _extend(self, table: str, hashes: list[str], /, **columns: Iterable[Any]) -> None:
        if hashes:
            for name, values in {"sha256": hashes, **columns}.items():
                self._columns[table][name].extend(values)


class _Revision(Struct):
    name_in_document: str
    field: str
    as_of: Any
    old_value: str
    new_value: str | None
    old_reader_version: str


def _revisions(earlier: Record, reading: Reading) -> list[_Revision]:
    """The figures that an older reader gave and this one gives otherwise, or not at all."""
    now = {(fact.plan_name, fact.field, fact.as_of): fact.value for fact in reading.facts}
    unchanged = {(fact.field, fact.as_of, fact.value) for fact in reading.facts}
    return [
        _Revision(*key, _text(old.value), _text(now[key]) if key in now else None, earlier.version)
        for old in earlier.reading.facts
        if (old.field, old.as_of, old.value) not in unchanged
        for key in [(old.plan_name, old.field, old.as_of)]
    ]


def _text(value: float | str) -> str:
    return value if isinstance(value, str) else f"{value:.15g}"


def _as_columns(records: Sequence[Struct]) -> dict[str, list[Any]]:
    names = records[0].__struct_fields__ if records else ()
    return {name: [getattr(record, name) for record in records] for name in names}
