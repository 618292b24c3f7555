"""What each column of a typed-plans file holds, from its heading."""

import re
from difflib import get_close_matches
from typing import NamedTuple

from extractors.sources.errors import BadFile
from extractors.sources.numbers import is_blank
from extractors.sources.tables import Table
from extractors.sources.text import key, quoted
from models.fields import FIELDS

IDENTITY = ("plan_name", "as_of", "state", "ppd_id", "plan_id", "same_as", "year_end_month")
ALIASES = {
    "plan": "plan_name",
    "name": "plan_name",
    "date": "as_of",
    "as_of_date": "as_of",
    "valuation_date": "as_of",
    "liability": "aal",
    "actuarial_accrued_liability": "aal",
    "actuarial_value_of_assets": "ava",
    "market_value_of_assets": "mva",
    "total_pension_liability": "tpl",
    "rate": "discount_rate",
    "low_rate": "ldrom_rate",
    "low_rate_liability": "ldrom",
}
"""Headings that stand for a column when the file does not have it under its own name."""
IGNORED = ("note", "notes", "comment", "comments", "remarks", "source", "file", "document", "page")

_NAMES = {key(name): name for name in (*IDENTITY, *FIELDS)}
_ALIASES = {key(alias): name for alias, name in ALIASES.items()}
_SCALES = {
    1e3: re.compile(r"thousands?|\$ ?'?000s?|'?000s|'000|\$k"),
    1e6: re.compile(r"millions?|\$ ?m[mn]?"),
    1e9: re.compile(r"billions?|\$ ?bn?"),
    0.01: re.compile(r"%|percent|pct"),
    1.0: re.compile(r"\$|usd|dollars|years|fraction"),
}
_PROSE = re.compile(r"^[^#].*(`|: |\.$)")
_WITH_UNIT = re.compile(r"(.+?)(?: ?[(\[](.*)[)\]]|,? ?([$%].*)|,? (in .*))")
_STATED_SCALE = re.compile(r"(\bin|\$|\() ?(thousands?|millions?|billions?)\b|\$ ?'?000s?\b|\b000'?s\b", re.I)
_ONLY_A_SCALE = re.compile(r"[($ ]*(in )?(thousands?|millions?|billions?|'?000'?s?|[km])\)?", re.I)


class Column(NamedTuple):
    """`scale` is set where the heading gives a unit, as in "aal ($000)" or "discount_rate (%)"."""

    position: int
    name: str
    scale: float | None = None


def is_header(header: list[str]) -> bool:
    """Lenient, so that a file with a misspelt or missing column is told so, and not merely left unrecognised."""
    keys = {key(_split_unit(heading)[0]) for heading in header}
    own = {_NAMES[name] for name in keys & _NAMES.keys()}
    known = own | {_ALIASES[name] for name in keys & _ALIASES.keys()}
    is_prose = not known & FIELDS.keys() and any(_PROSE.search(heading) for heading in header)
    is_markup = any("`" in heading for heading in header) and not own >= {"plan_name", "as_of"}
    return bool(own) and len(known) >= 2 and not (is_prose or is_markup)


def read_columns(table: Table, warnings: list[str]) -> dict[str, Column]:
    place = table.place(table.header_row)
    headings = {n: heading for n, heading in enumerate(table.header) if not heading.startswith("#")}
    stems = {n: key(_split_unit(heading)[0]) for n, heading in headings.items()}
    own = {_NAMES.get(stem) for stem in stems.values()}
    columns: dict[str, Column] = {}
    unknown = []
    for position, stem in stems.items():
        name = _NAMES.get(stem) or (_ALIASES.get(stem) if _ALIASES.get(stem) not in own else None)
        if name in columns:
            raise BadFile(f"{place}: there are two columns for {name}")
        if name:
            columns[name] = Column(position, name, _scale(name, headings[position], place))
        elif stem not in IGNORED and not _is_filler(table, position):
            unknown.append(headings[position])
    warnings += [_unknown_column(heading, columns, place) for heading in unknown]
    if unknown and not columns.keys() & {*FIELDS, "same_as", "year_end_month"}:
        others = ", ".join(map(quoted, unknown[:5]))
        raise BadFile(
            f"{place}: not a table of typed plans, which has a column for each figure, such as aal or mva. "
            f"Here the other columns are {others}"
        )
    _require_identity(columns, place)
    _refuse_scale_in_title(table, columns)
    return columns


def _split_unit(heading: str) -> tuple[str, str]:
    parts = _WITH_UNIT.fullmatch(heading)
    return (parts[1], parts[2] or parts[3] or parts[4] or "") if parts else (heading, "")


def _scale(name: str, heading: str, place: str) -> float | None:
    unit = _split_unit(heading)[1].casefold()
    if not unit or name not in FIELDS or not FIELDS[name].is_number:
        return None
    spellings = (unit, re.sub(r"^(?:us)?(?:\$|usd|dollars)?,? ?(?:in )?| of dollars$", "", unit))
    scale = next((scale for scale, pattern in _SCALES.items() if any(map(pattern.fullmatch, spellings))), None)
    allowed = {"dollars": (1.0, 1e3, 1e6, 1e9), "rate": (1.0, 0.01), "share": (1.0, 0.01)}
    if scale not in allowed.get(FIELDS[name].unit, (1.0,)):
        raise BadFile(f"{place}: the unit in the heading {quoted(heading)} is not one that {name} can have")
    return scale


def _is_filler(table: Table, position: int) -> bool:
    """An empty column, or the unheaded row numbers that pandas and R write."""
    cells = [cell.strip() for cell in table.cells([position])]
    if table.header[position]:
        return False
    return all(map(is_blank, cells)) or (position == 0 and all(map(str.isdigit, cells)))


def _unknown_column(heading: str, columns: dict[str, Column], place: str) -> str:
    """A misspelt column refuses the file: going on would put a default in the place of the user's figure."""
    absent = [stem for stem, name in _NAMES.items() if name not in columns]
    stem = key(_split_unit(heading)[0])
    near = get_close_matches(stem, absent, n=1, cutoff=0.8 if len(stem) > 4 else 0.66)
    near = near or [name for name in absent if sorted(name) == sorted(stem)]
    if near:
        raise BadFile(
            f"{place}: there is no column {quoted(heading)}; did you mean {_NAMES[near[0]]}? "
            "To have a column ignored, start its heading with #"
        )
    if not heading:
        return f"{place}: a column with no heading is not used"
    return f"{place}: column {quoted(heading)} is not known and is not used; start its heading with # to say so"


def _require_identity(columns: dict[str, Column], place: str) -> None:
    if not columns.keys() & {"plan_name", "plan_id"}:
        raise BadFile(f"{place}: typed plans need a plan_name column")
    if "as_of" not in columns and columns.keys() & FIELDS.keys():
        raise BadFile(f"{place}: typed plans need an as_of column, with the date of each row's figures")


def _refuse_scale_in_title(table: Table, columns: dict[str, Column]) -> None:
    money = [column for name, column in columns.items() if name in FIELDS and FIELDS[name].unit == "dollars"]
    positions = [column.position for column in money]
    units_row = [cell for cell in table.cells(positions, 1) if _ONLY_A_SCALE.fullmatch(cell.strip())]
    stated = next(filter(_STATED_SCALE.search, table.notes), None) or next(iter(units_row), None)
    if stated and (bare := [column.name for column in money if column.scale is None]):
        raise BadFile(
            f"{table.place(table.header_row)}: a title or note says {quoted(stated)}, but amounts are read as whole "
            f"dollars; give the unit in each heading, as in '{bare[0]} (thousands)', or remove the note"
        )
