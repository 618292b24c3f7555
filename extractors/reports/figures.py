"""A figure in a table, seen with everything that says what it is: labels, headings, date and scale."""

import re
from dataclasses import dataclass

from extractors.reports.candidates import Candidate, Dating
from extractors.reports.columns import Column
from extractors.reports.dates import When, find_dates, whole_dates
from extractors.reports.lines import Cell
from extractors.reports.name_words import TOTAL
from extractors.reports.numbers import Number, find_scale
from extractors.reports.rows import Row
from extractors.reports.sited import Sited
from models.fields import FIELDS

_NOT_ACTUAL = re.compile(
    r"(?i)hypothetical|\bbefore\b|\bprior (?:to|plan|assum|method|to)|\bold\b|\bprevious (?:plan|assum|method)|proposed"
    r"|alternat|illustrat|scenario|\bwithout\b|pre-change|\bestimated?\b|\bprojected\b(?! unit)|\bexpected\b"
    r"|(?:[-+]|minus|plus) ?[12](?:\.0+)? ?%"
    r"|\b[12](?:\.0+)? ?% (?:in|de)crease|sensitiv|forecast|\bbudget"
)
_NOT_ACTUAL_TITLE = re.compile(
    r"(?i)before (?:\w+ ){0,3}(?:change|amendment)|(?:prior|old|previous) (?:assum|method|plan)|\bprojections?\b"
    r"|scenario|stress test|sensitivity|forecast|alternative|illustrati|termination (?:basis|liabilit)|proposed"
)
_DERIVED_COLUMN = re.compile(
    r"(?i)(?<!after )\bchange\b(?<!no change)|increase|decrease|difference|variance|% of|percent|^(?:cost|book)"
    r"(?: value)?$"
)
_OPENING_BALANCE = re.compile(r"(?i)beginning|\bboy\b|prior year|last year|previous year|prior valuation")
_SPAN_OF_YEARS = re.compile(r"\d{4} (?:through|to) \d{4} \d{4}")


@dataclass(slots=True, eq=False)
class Figure:
    site: Sited
    row: Row
    column: Column
    cell: Cell
    number: Number

    @property
    def row_texts(self) -> tuple[str, ...]:
        return (self.row.label, *self.row.sections)

    @property
    def column_texts(self) -> tuple[str, ...]:
        return (self.column.heading, *self.column.spanners)

    @property
    def context(self) -> str:
        return " ".join((*self.row_texts, *self.column_texts, self.site.topic)).lower()

    def candidate(self, field: str, weight: float, by_row: bool) -> Candidate:
        """`by_row` is true where the row's label says what the figure is, and false where its heading does."""
        site, number = self.site, self.number
        own, across = (self.row_texts, self.column_texts) if by_row else (self.column_texts, self.row_texts)
        found = Candidate(
            field,
            number.value,
            weight,
            site.page.number,
            site.page.box(self.cell.words),
            " | ".join(filter(None, (*self.row.sections[:1], self.row.label, self.column.heading, self.cell.text))),
            site.page.settings[self.row.line],
            number.step,
            labels=(*across, *own, site.table.stub),
            titles=site.titles,
            sentence=site.lead_in,
            table=(site.page.number, id(site.table)),
            record=(site.page.number, id(self.column if by_row else self.row), self.block(by_row)),
            series=(site.page.number, id(self.row if by_row else self.column), self.block(not by_row)),
            is_gasb=site.is_gasb,
        )
        found.when, found.dating = self._date(by_row)
        if FIELDS[field].unit == "dollars":
            self._scale(found)
        self._weigh_setting(found, own, across)
        return found

    def block(self, by_row: bool) -> object:
        """What tells apart the plans or dates that are stacked in one column, or set side by side in one row."""
        namer = self.site.namer
        texts = self.row.sections if by_row else self.column.spanners
        return next((t for t in texts if find_dates(t) or namer.name(t) or namer.is_other_benefit(t)), None)

    def _scale(self, found: Candidate) -> None:
        if self.number.has_multiple:
            found.scale = 1.0
            return
        stated = next(filter(None, map(find_scale, (*self.row_texts, *self.column_texts))), self.site.own_scale)
        found.has_own_scale = bool(stated)
        if stated := stated or self.site.scale:
            found.rescale(stated)

    def _date(self, by_row: bool) -> tuple[When | None, Dating]:
        in_row = whole_dates(self.row.label) or (() if by_row else find_dates(self.row.label))
        in_column = next(filter(None, map(find_dates, self.column_texts)), ())
        in_section = next(filter(None, map(find_dates if not by_row else whole_dates, self.row.sections)), ())
        if in_column and (not in_row or (by_row and self._columns_differ_in_date())):
            in_column = in_column[-1:] if _SPAN_OF_YEARS.search(self.column.heading) else in_column
            when = max(in_column, key=lambda when: (bool(when.month), when))
        elif in_row or in_section:
            when = min(in_row) if in_row and "valuation" in self.site.table.stub.lower() else (in_row or in_section)[0]
        elif below := self._date_below():
            when = below
        else:
            return self._date_above()
        if not when.month and self.site.month_day:
            when = When(when.year, *self.site.month_day)
        return when, Dating.OWN

    def _date_above(self) -> tuple[When | None, Dating]:
        when, dating = self.site.caption_date
        if when and any(map(_OPENING_BALANCE.search, (self.row.label, *self.column_texts))):
            return when._replace(year=when.year - 1), Dating.PAGE
        return when, dating

    def _columns_differ_in_date(self) -> bool:
        return len({find_dates(" ".join((c.heading, *c.spanners))) for c in self.site.table.columns} - {()}) > 1

    def _date_below(self) -> When | None:
        """A year's flows stand between its opening and closing balances."""
        rows = self.site.table.rows
        place = rows.index(self.row)
        if not any(whole_dates(row.label) for row in rows[:place]):
            return None
        return next((dates[0] for row in rows[place:] if (dates := whole_dates(row.label))), None)

    def _weigh_setting(self, found: Candidate, own: tuple[str, ...], across: tuple[str, ...]) -> None:
        site, namer = self.site, self.site.namer
        local = (*own, *across, site.table.stub)
        says_pension = any(re.search(r"(?i)\bpension|^retirement\b", text) for text in local)
        is_unnamed = site.names_its_columns and across == self.column_texts and not any(map(namer.name, across))
        found.is_total = is_unnamed or any(TOTAL.search(text) and "liabilit" not in text.lower() for text in across)
        if any(map(namer.is_other_benefit, local)):
            found.is_other_benefit = True
        elif site.has_other_benefits:
            is_total = any(TOTAL.match(text) for text in (*across, *own[1:]))
            found.is_other_benefit = is_total and not re.search(r"(?i)pension|defined benefit", " ".join(across))
        elif not (says_pension or site.is_gasb):
            is_named = any((name := namer.name(text)) and name.is_formal and name.key for text in local)
            found.is_other_benefit = found.setting.has_health_heading if is_named else found.setting.health > 0
        is_beside_actual = site.actual_columns and self.column not in site.actual_columns
        if (
            is_beside_actual
            or site.page.is_hypothetical
            or any(_NOT_ACTUAL.search(text) for text in across)
            or any(map(_NOT_ACTUAL_TITLE.search, site.titles[:3]))
        ):
            found.doubt(0.45, "it is headed as an estimate, or as the figure before a change")
        if site.is_a_share and found.field in ("tpl", "mva", "normal_cost"):
            found.doubt(0.45, "its table is about a share of a cost-sharing plan")
        if found.when is None and _OPENING_BALANCE.search(across[0]):
            found.doubt(0.45, "it is for an earlier valuation, whose date is not given")
        if _DERIVED_COLUMN.search(across[0]) and not site.is_gasb:
            found.doubt(0.5, "it is headed as a change or a percentage")


def figures_of(site: Sited) -> list[list[Figure]]:
    """Column by column, from the top down."""
    return [
        [Figure(site, row, column, cell, cell.number) for row, cell in column.cells.items() if cell.number]
        for column in site.table.columns
    ]
