"""The tables and the chart of `northratio cbo`."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import numpy as np

from extractors.census.reader import CensusFile
from models.cbo.actives import MEASURES
from models.cbo.basis import Basis
from models.cbo.census import Census, Status
from models.cbo.provisions import Provisions
from models.cbo.valuation import Valuation, career, member_cash_flows, single_rate, value_census
from models.panel import Floats

VIEWS = ("totals", "members", "cash-flows", "member-cash-flows", "career")
CHART_FORMATS = (".svg", ".png", ".pdf")
STARTING_PAY = 40_000
SLICE = 20_000

Rows = tuple[Sequence[str], Iterable[Sequence[Any]]]
_FIGURES = (*MEASURES, *(f"{measure}_normal_cost" for measure in MEASURES), "term_cost")


def rows(view: str, members: CensusFile, plan: Provisions, basis: Basis, entry_age: int) -> Rows:
    """Money is in whole dollars. Rows for each member are made as they are printed."""
    if view == "member-cash-flows":
        return ("member_id", "years_ahead", *MEASURES), _member_flows(members, plan, basis)
    census = career(plan, entry_age, STARTING_PAY) if view == "career" else members.census
    valued = value_census(census, plan, basis)
    if view == "career":
        return ("age", "service", "pay", *_FIGURES), _dollars(
            np.column_stack([census.age, census.service, census.pay, _figures(valued)])
        )
    if view == "members":
        return ("member_id", "status", "age", "service", "count", *_FIGURES), _members(members, _figures(valued))
    if view == "cash-flows":
        flows = _dollars(valued.cash_flows.T)
        return ("years_ahead", *MEASURES), [(year, *paid) for year, paid in enumerate(flows) if any(paid)]
    return _totals(census, valued)


def career_chart(plan: Provisions, basis: Basis, entry_age: int, basis_words: str, suffix: str) -> bytes:
    """The ABO and CBO of one member as multiples of pay, after Figure 3 of Rizzo, Ostaszewski and Krekora."""
    import altair as alt
    import vl_convert

    path = career(plan, entry_age, STARTING_PAY)
    multiples = dict(zip(MEASURES, value_census(path, plan, basis).obligation / path.pay, strict=True))
    points = [
        {"service": service, "measure": measure.upper(), "multiple": round(multiple, 4)}
        for measure in ("abo", "cbo")
        for service, multiple in enumerate(multiples[measure].tolist())
    ]
    about = f"{plan.name or 'The plan'}: a member hired at {entry_age}, valued {basis_words}"
    chart = alt.Chart(alt.Data(values=points), title=alt.Title("ABO and CBO over a career", subtitle=about))
    chart = chart.mark_line(point=True).encode(
        x=alt.X("service:Q", title="Years of service"),
        y=alt.Y("multiple:Q", title="Obligation, as a multiple of pay"),
        color=alt.Color("measure:N", title=None, legend=alt.Legend(orient="top-left")),
        shape=alt.Shape("measure:N", title=None, legend=alt.Legend(orient="top-left")),
    )
    spec = chart.properties(width=600, height=340).to_dict()
    if suffix == ".svg":
        return vl_convert.vegalite_to_svg(spec).encode()
    return vl_convert.vegalite_to_png(spec, scale=2) if suffix == ".png" else vl_convert.vegalite_to_pdf(spec)


def _totals(census: Census, valued: Valuation) -> Rows:
    groups = census.status == Status.ACTIVE, census.status == Status.DEFERRED, census.status >= Status.RETIRED
    payroll, table = valued.payroll.sum(), []
    for measure, owed, cost, flows in zip(
        MEASURES, valued.obligation, valued.normal_cost, valued.cash_flows, strict=True
    ):
        money = [*(owed[group].sum() for group in groups), owed.sum(), cost.sum()]
        rate = single_rate(flows, owed.sum())
        rates = round(cost.sum() / payroll, 6) if payroll else None, None if np.isnan(rate) else round(rate, 6) + 0.0
        term_cost = round(valued.term_cost.sum()) if measure == "cbo" else None
        table.append((measure, *map(round, money), term_cost, *rates))
    money_columns = "active", "deferred", "in_payment", "obligation", "normal_cost", "term_cost"
    return ("measure", *money_columns, "normal_cost_rate", "single_rate"), table


def _figures(valued: Valuation) -> Floats:
    return np.column_stack([valued.obligation.T, valued.normal_cost.T, valued.term_cost])


def _dollars(amounts: Floats) -> list[Any]:
    return list(np.rint(amounts).astype(np.int64).tolist())


def _members(members: CensusFile, figures: Floats) -> Iterator[Sequence[Any]]:
    census = members.census
    facts = np.column_stack([census.status, census.age, census.service, census.count]).round(4)
    for label, known, money in zip(members.labels, facts, figures, strict=True):
        status, age, service, count = known.tolist()
        service = None if service != service else service
        yield (
            label,
            Status(status).name.lower(),
            age,
            service,
            int(count) if count.is_integer() else count,
            *_dollars(money),
        )


def _member_flows(members: CensusFile, plan: Provisions, basis: Basis) -> Iterator[Sequence[Any]]:
    for start in range(0, len(members.census), SLICE):
        part = slice(start, start + SLICE)
        flows = member_cash_flows(members.census.take(part), plan, basis)
        for label, by_year in zip(members.labels[part], flows, strict=True):
            yield from ((label, year, *paid) for year, paid in enumerate(_dollars(by_year)) if any(paid))
