"""Everything that one page offers: candidates, and what it says about the plans themselves."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from extractors.reports.balances import balances
from extractors.reports.breakdowns import breakdowns
from extractors.reports.candidates import Candidate
from extractors.reports.cash import cash_flows
from extractors.reports.cola import cola_terms
from extractors.reports.dates import DATE, whole_dates
from extractors.reports.figures import figures_of
from extractors.reports.from_prose import cost_methods, rates
from extractors.reports.from_tables import labelled_figures, year_end_rolls
from extractors.reports.grids import (
    grid_rows,
    methods_in_labels,
    rate_histories,
    rates_by_plan,
    rates_in_columns,
    rates_in_headings,
)
from extractors.reports.groups import lists
from extractors.reports.names import Namer
from extractors.reports.pages import Page
from extractors.reports.prose_amounts import amounts
from extractors.reports.scaling import scale_by_repeats
from extractors.reports.sensitivity import sensitivities
from extractors.reports.sited import Sited
from extractors.reports.statements import Statement, statements

_PLAN_TYPE = re.compile(r"(?i)(?P<shared>cost[- ]?sharing|proportionate share)|single[- ]employer|\bagent\b")
_MEASURED = re.compile(
    rf"(?i)(?:liability|liabilities|asset|npl)\)?[^.]{{0,60}}?measured (?:as of|at|on) ({DATE})"
    rf"|(?:rolled forward to(?: the measurement date of)?|measurement (?:period|year) end(?:ed|ing)) ({DATE})"
    rf"|measurement date(?: \(\w+\))?\W+(?:of |was |is |as of )?({DATE})|({DATE}),? \(?(?:the )?measurement date"
)
_VALUED = re.compile(
    rf"(?i)valuations?(?: date)?(?: \(\w+\))?(?: (?:performed|report|was|is))?\W+(?:(?:as of|at|dated|of) )?({DATE})"
    rf"|({DATE}),? (?:the date of )?(?:the )?(?:most recent |latest )?(?:annual )?(?:actuarial )?valuation"
)


@dataclass
class Gathered:
    """`remarks` are candidates for what is not a field: a plan's type, its measurement date, its valuation date."""

    candidates: list[Candidate] = field(default_factory=list)
    remarks: list[Candidate] = field(default_factory=list)

    def add(self, page: Page, namer: Namer) -> None:
        found = self.candidates
        for table in page.tables:
            site = Sited(page, table, namer)
            columns = figures_of(site)
            labelled = labelled_figures(site, columns)
            found += (
                *labelled,
                *rates_in_headings(columns, labelled),
                *rate_histories(columns),
                *rates_by_plan(columns),
                *rates_in_columns(columns),
                *year_end_rolls(site, columns),
                *methods_in_labels(columns),
            )
            for entries in lists(columns):
                found += (*breakdowns(entries), *cash_flows(entries), *sensitivities(entries))
                found += balances(entries, labelled)
        skipped: set[object] = {row.line for table in page.tables for row in table.rows if len(row.figures) > 1}
        for line, candidates in grid_rows(page, namer):
            skipped.add(line)
            found += candidates
        for statement in statements(page, skipped):
            found += (*rates(statement, namer), *cost_methods(statement, namer))
            found += (*cola_terms(statement), *amounts(statement))
            self._remark(statement)

    def _remark(self, statement: Statement) -> None:
        text = statement.sentence.text
        for match in _PLAN_TYPE.finditer(text):
            kind = "own" if not match["shared"] else "share" if "share" in match[0].lower() else "cost_sharing"
            remark = statement.candidate("plan_type", kind, 1.0, match.span())
            remark.sentence = text[: match.start()]
            self.remarks.append(remark)
        for name, pattern in (("measured", _MEASURED), ("valued", _VALUED)):
            for match in pattern.finditer(text) if re.search("(?i)meas|valu|roll", text) else ():
                for when in whole_dates(match[match.lastindex or 0]):
                    remark = statement.candidate(name, "", 1.0, match.span())
                    remark.when = when
                    self.remarks.append(remark)


def gather(pages: Iterable[Page], namer: Namer) -> Gathered:
    gathered = Gathered()
    for page in pages:
        gathered.add(page, namer)
    scale_by_repeats(gathered.candidates)
    return gathered
