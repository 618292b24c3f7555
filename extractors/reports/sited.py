"""A table on its page, with what is said above it: titles, scale, date and subject."""

import re
from dataclasses import dataclass
from functools import cached_property

from extractors.reports.candidates import Dating
from extractors.reports.columns import Column
from extractors.reports.dates import When, find_dates, find_month_day, whole_dates, without_dates
from extractors.reports.names import Namer
from extractors.reports.numbers import find_scale
from extractors.reports.outline import is_heading
from extractors.reports.pages import Page
from extractors.reports.tables import Table

_INTRODUCES = re.compile(r"(?i)following|follows|below|consisted|presents")
_RUNNING_DATE = re.compile(r"(?i)\W*(?:(?:for|the|fiscal|years?|ended|and)\W*)*")
_SHARE = re.compile(r"(?i)proportionate share|collective|participating employers")
_LEAD_IN_LINES = 8
_GASB = re.compile(r"total pension liabilit|net pension (?:liabilit|asset)")


@dataclass(eq=False)
class Sited:
    """A table on its page."""

    page: Page
    table: Table
    namer: Namer

    @cached_property
    def titles(self) -> tuple[str, ...]:
        """The lines of the caption that read as titles, nearest first."""
        return tuple(text for text in self.table.caption if is_heading(text))

    @cached_property
    def lead_in(self) -> str:
        """The sentence just above the table that introduces it."""
        end = self.page.lines.index(self.table.rows[0].line) - len(self.table.heading_lines)
        floor = max(
            (self.page.lines.index(t.rows[-1].line) for t in self.page.tables[: self.page.tables.index(self.table)]),
            default=-1,
        )
        above = set(self.page.lines[max(end - _LEAD_IN_LINES, floor + 1) : end])
        texts = [s.text for s in self.page.sentences if s.line in above and len(s.words) > 4 and not is_heading(s.text)]
        return next((text for text in reversed(texts) if _INTRODUCES.search(text)), texts[-1] if texts else "")

    @cached_property
    def topic(self) -> str:
        """All that is said above the table and at the head of its page."""
        top = (line.text for line in self.page.lines[:5])
        return " ".join((self.table.stub, *self.table.caption, *top)).lower()

    @cached_property
    def scale(self) -> float | None:
        return self.own_scale or self.page.settings[self.table.rows[0].line].scale

    @cached_property
    def own_scale(self) -> float | None:
        table = self.table
        footer = (
            table.footer[:120] if re.match(r"(?i)\W*\w?\W*(?:note|dollar|amount|all |in |\$)", table.footer) else ""
        )
        return next(filter(None, map(find_scale, (table.stub, *table.caption[:3], self.lead_in, footer))), None)

    @cached_property
    def caption_date(self) -> tuple[When | None, Dating]:
        running = {line.text for line in self.page.lines[:5] if _RUNNING_DATE.fullmatch(without_dates(line.text))}
        for text in (self.table.stub, *(title for title in self.titles if title not in running), self.lead_in):
            if dates := whole_dates(text) or (find_dates(text) if len(text) < 25 else ()):
                return max(dates), Dating.CAPTION
        when = self.page.settings[self.table.rows[0].line].when
        return when, Dating.PAGE if when else Dating.NONE

    @cached_property
    def month_day(self) -> tuple[int, int] | None:
        """The day that the table's headings give to its bare years."""
        headings = (text for column in self.table.columns for text in (column.heading, *column.spanners))
        texts = (self.table.stub, *headings, *self.table.caption[:3])
        return next((day for text in texts if not whole_dates(text) and (day := find_month_day(text))), None)

    @cached_property
    def has_other_benefits(self) -> bool:
        """Whether health stands beside pensions here, so that a total would cover both."""
        texts = [text for column in self.table.columns for text in (column.heading, *column.spanners)]
        texts += {section for row in self.table.rows for section in row.sections}
        return any(map(self.namer.is_other_benefit, texts))

    @cached_property
    def names_its_columns(self) -> bool:
        names = (self.namer.name(text) for column in self.table.columns for text in (column.heading, *column.spanners))
        return len({name.key for name in names if name and name.key}) > 1

    @cached_property
    def actual_columns(self) -> list[Column]:
        """Where actual figures stand beside hypothetical ones, whose heading may not reach all of their columns."""
        said = {column: " ".join((column.heading, *column.spanners)).lower() for column in self.table.columns}
        if not any("hypothetical" in text for text in said.values()):
            return []
        return [column for column, text in said.items() if re.search(r"\bactual\b", text)]

    @cached_property
    def has_a_shortfall(self) -> bool:
        texts = (*(column.heading for column in self.table.columns), *(row.label for row in self.table.rows))
        return bool(re.search(r"(?i)net pension|npl|unfunded|ua?al", " ".join(texts)))

    @cached_property
    def is_a_share(self) -> bool:
        said = " ".join((*self.titles[:2], self.lead_in))
        is_rolled = any("service cost" in row.label.lower() for row in self.table.rows)
        return self.namer.is_government and bool(_SHARE.search(said)) and not is_rolled

    @cached_property
    def is_gasb(self) -> bool:
        headings = (column.heading for column in self.table.columns)
        return bool(_GASB.search(" ".join((*headings, *(row.label for row in self.table.rows))).lower()))
