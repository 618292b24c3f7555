"""`northratio explain`: one plan-year's North Ratio, step by step, with the origin of every input."""

import re
import shutil
import textwrap
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

import click

from pipelines.console import home_option, print_rows, printable
from pipelines.errors import UserError
from pipelines.home import Home
from pipelines.reporting import whole_warehouse
from warehouse.derivation import Derivation, Input, derive
from warehouse.derivation.figures import dollars, percent
from warehouse.lookup import PlanNotFound, find_plan
from warehouse.store import Store

_WIDEST = 100


@click.command("explain")
@click.argument("words", nargs=-1, required=True, metavar="PLAN [YEAR]")
@home_option
def command(words: tuple[str, ...], home: Home) -> None:
    """Show how a plan's North Ratio was reached, and where each figure was read.

    PLAN is an id, a Public Plans Database number or some words of a name. YEAR defaults to the latest that is valued.
    """
    with whole_warehouse(home) as store:
        plan, year = _plan_and_year(store, words)
        years = derive(store, plan["plan_id"], plan["plan_id"]).get(plan["plan_id"], [])
    derivation = _choose(plan, years, year)
    _write(f"{plan['plan_name']} ({plan['plan_id']}), fiscal {derivation.fiscal_year}", bold=True)
    _write_steps(derivation)
    _write_measures(derivation)
    _write_inputs("Inputs", derivation.inputs)
    _write_inputs("Found, but not used", derivation.unused)
    if len(years) > 1:
        _write()
        _write(f"Years held: {_spans([held.fiscal_year for held in years])}.")


def _plan_and_year(store: Store, words: tuple[str, ...]) -> tuple[dict[str, Any], int | None]:
    """A year at the end is the fiscal year, unless it is part of the plan's name, as in "1977 Police and Fire"."""
    text = " ".join(words)
    ending = re.fullmatch(r"(.*\S)\s+(?:fy ?)?(\d{4})", text.strip(), re.I | re.S)
    try:
        if ending:
            with suppress(PlanNotFound):
                plan = find_plan(store, text)
                if any(ending[2] in name for name in (plan["plan_name"], *(plan["other_names"] or ()))):
                    return plan, None
            return find_plan(store, ending[1]), int(ending[2])
        return find_plan(store, text), None
    except PlanNotFound as error:
        raise UserError(printable(str(error))) from error


def _choose(plan: dict[str, Any], years: list[Derivation], year: int | None) -> Derivation:
    name = printable(plan["plan_name"])
    if not years:
        raise UserError(f"no figures are held for {name}")
    fitting = [held for held in years if year in (None, held.fiscal_year)]
    if not fitting:
        raise UserError(f"{name} has no fiscal {year}. Years held: {_spans([held.fiscal_year for held in years])}.")
    return max(fitting, key=lambda held: (held.is_valued, held.fiscal_year))


def _spans(years: list[int]) -> str:
    starts = [year for year in years if year - 1 not in years]
    ends = [year for year in years if year + 1 not in years]
    return ", ".join(str(a) if a == b else f"{a} to {b}" for a, b in zip(starts, ends, strict=True))


def _write(text: str = "", indent: int = 0, *, bold: bool = False, fold: bool = True) -> None:
    """Files' names and figures are left in one piece, so that they can be copied."""
    margin, line = " " * indent, printable(text).replace("\n", " ")
    width = min(shutil.get_terminal_size((_WIDEST, 0)).columns, _WIDEST)
    folded = textwrap.wrap(line, max(width - indent, 30), break_long_words=False, break_on_hyphens=False)
    click.secho("\n".join(margin + part for part in (folded if fold else [line])), bold=bold or None)


def _write_steps(derivation: Derivation) -> None:
    for number, step in enumerate(derivation.steps, 1):
        _write()
        _write(f"{number}. {step.title}: {step.figure}", bold=True)
        _write(step.text, 3)
        for item in step.inputs:
            _write(f"- {item.label} {item.shown}: {_origin(item)}", 3, fold=False)
    if not derivation.is_valued:
        _write()
        _write(f"Not valued: {derivation.year['not_valued_because']}.", bold=True)
    if derivation.cautions:
        _write()
    for caution in derivation.cautions:
        _write(f"Caution: {caution}")


def _write_measures(derivation: Derivation) -> None:
    if derivation.is_valued:
        _write()
        _write("Every method", bold=True)
        rows = [(m.method, dollars(m.liability), percent(m.funded_ratio, 1), m.rate) for m in derivation.measures]
        print_rows(("method", "liability", "funded", "rate"), rows)


def _write_inputs(title: str, inputs: list[Input]) -> None:
    if not inputs:
        return
    _write()
    _write(title, bold=True)
    labels, figures = (max(len(getattr(item, part)) for item in inputs) for part in ("label", "shown"))
    for item in inputs:
        _write(f"{item.label:{labels}}  {item.shown:>{figures}}  {_origin(item)}", fold=False)
        for line in _evidence(item):
            _write(line, 4)


def _origin(item: Input) -> str:
    mark = "" if item.origin in ("read", "unused") else item.origin.upper()
    return f"{mark} {item.place}".strip()


def _evidence(item: Input) -> Iterator[str]:
    if item.snippet and item.page:
        yield f'"{item.snippet}"'
    if item.remark:
        yield item.remark
