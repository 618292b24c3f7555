"""`northratio cbo`: a census valued on the contractual benefit obligation and the three accounting measures."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, datetime
from pathlib import Path

import click
import numpy as np

from extractors.census import CASE_STUDY, InputError
from extractors.census.provisions import read_provisions
from extractors.census.reader import CensusFile, read_census
from models.cbo.basis import Basis
from models.cbo.census import Status
from models.cbo.provisions import Provisions
from pipelines import cbo_output
from pipelines.console import format_option, home_option, open_warehouse, print_rows, say
from pipelines.errors import UserError
from pipelines.home import Home
from warehouse.files import write_whole

FAULTS_SHOWN = 25
MOST_IN_A_TABLE = {"members": 100_000, "member-cash-flows": 2_000}
"""Census rows. A table is held in memory to be lined up; CSV and JSON are written as they are made."""
_FILE = click.Path(dir_okay=False, path_type=Path)


def _read_rate(_: click.Context, __: click.Parameter, text: str | None) -> float | None:
    if text is None:
        return None
    try:
        rate = float(text.removesuffix("%")) / (100 if text.endswith("%") else 1)
    except ValueError:
        rate = np.nan
    if not -0.02 <= rate <= 0.2:
        raise click.BadParameter(f"'{text}' is not a rate from -2% to 20%; write 0.045 or 4.5%")
    return rate


def _check_chart(_: click.Context, __: click.Parameter, path: Path | None) -> Path | None:
    if path and path.suffix.lower() not in cbo_output.CHART_FORMATS:
        raise click.BadParameter(f"the name must end in {', '.join(cbo_output.CHART_FORMATS)}")
    return path


@click.command("cbo")
@click.argument("census", type=_FILE, required=False)
@click.argument("provisions", type=_FILE, required=False)
@click.option("--example", is_flag=True, help="Value the bundled case study of Rizzo, Ostaszewski and Krekora.")
@click.option("--rate", callback=_read_rate, metavar="RATE", help="Flat discount rate. Default: the provisions' own.")
@click.option(
    "--curve-date", type=click.DateTime(["%Y-%m-%d"]), help="Use this day's Treasury curve from the warehouse."
)
@click.option("--show", type=click.Choice(cbo_output.VIEWS), default="totals", show_default=True)
@click.option("--chart", type=_FILE, callback=_check_chart, help="Draw a career's ABO and CBO in this svg, png or pdf.")
@click.option("--entry-age", type=click.IntRange(16, 69), default=30, show_default=True, help="For that career.")
@click.option("--skip-bad-rows", is_flag=True, help="Value the rest of a census that has bad rows.")
@format_option
@home_option
def command(
    census: Path | None,
    provisions: Path | None,
    example: bool,
    rate: float | None,
    curve_date: datetime | None,
    show: str,
    chart: Path | None,
    entry_age: int,
    skip_bad_rows: bool,
    output_format: str,
    home: Home,
) -> None:
    """Value a member census: VBO, ABO, PBO and CBO.

    CENSUS is a CSV or xlsx file of members, or an age-by-service grid. PROVISIONS is a TOML file of the plan's terms
    and assumptions. --example says where to find a pair to copy.
    """
    if rate is not None and curve_date:
        raise click.UsageError("Give --rate or --curve-date, not both.")
    if example and not census:
        census, provisions = CASE_STUDY / "census.csv", CASE_STUDY / "provisions.toml"
        say(f"The example's files, to copy and edit, are in {CASE_STUDY}")
    elif example or not census or not provisions:
        raise click.UsageError("Give both CENSUS and PROVISIONS, or else --example.")
    day = curve_date.date() if curve_date else None
    with _blaming(provisions):
        plan = read_provisions(provisions.read_bytes())
        basis, basis_words = _on_curve(plan, home, day) if day else _flat(plan, rate)
    with _blaming(census):
        members = read_census(census.read_bytes(), plan.valuation_date or day)
        _report_faults(census, members, skip_bad_rows)
    if output_format == "table" and len(members.census) > MOST_IN_A_TABLE.get(show, np.inf):
        raise UserError(f"--show {show} is too long for a table with {len(members.census):,} rows; add --format csv")
    say(f"{plan.name or census.name}: {members.census.count.sum():,.0f} members, valued {basis_words}.")
    _report_assumed(plan, members)
    if chart:
        write_whole(chart, cbo_output.career_chart(plan, basis, entry_age, basis_words, chart.suffix.lower()))
        say(f"Wrote {chart}")
    print_rows(*cbo_output.rows(show, members, plan, basis, entry_age), output_format)


@contextmanager
def _blaming(path: Path) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise UserError("\n".join(f"{path}: {line}" for line in str(error).splitlines())) from error


def _flat(plan: Provisions, rate: float | None) -> tuple[Basis, str]:
    rate = plan.assumptions.discount_rate if rate is None else rate
    if rate is None:
        raise InputError("assumptions.discount_rate: missing; give it, or --rate, or --curve-date")
    if plan.cola.type == "cpi" and plan.assumptions.inflation is None:
        raise InputError("assumptions.inflation: missing; a CPI COLA needs it at a flat rate")
    return Basis.flat(plan, rate), f"at {rate:.2%}"


def _on_curve(plan: Provisions, home: Home, day: date) -> tuple[Basis, str]:
    from warehouse.market import load_market

    with open_warehouse(home) as store:
        market = load_market(store, np.array([day], dtype="datetime64[D]"))
    if np.isnan(market.nominal_spot).any():
        raise UserError(f"the warehouse has no Treasury curve for {day} or the week before; refresh it, or use --rate")
    on_real_curve = plan.cola.type == "cpi" and plan.assumptions.inflation is None
    if on_real_curve and np.isnan(market.real_spot).any():
        raise InputError(f"assumptions.inflation: missing; a CPI COLA needs it, as there is no real curve for {day}")
    if market.nominal_gap[0] or (on_real_curve and market.real_gap[0]):
        say("Treasury quoted no 30-year yield that day: the curve is held flat past its last quote.")
    words = f"on the Treasury {'and TIPS curves' if on_real_curve else 'curve'} of {day}"
    return Basis.on_curves(plan, market.nominal_spot[0], market.real_spot[0]), words


def _report_faults(path: Path, members: CensusFile, skip_bad_rows: bool) -> None:
    """A total that silently lacks members is a wrong figure, so bad rows stop the valuation unless waived."""
    faults = members.faults
    for line in (*members.notes, *faults[:FAULTS_SHOWN]):
        say(f"{path}: {line}")
    if not faults:
        return
    count = f"{len(faults):,} bad row{'s' * (len(faults) > 1)}"
    count += f" (the first {FAULTS_SHOWN} are above)" * (len(faults) > FAULTS_SHOWN)
    if not members.labels:
        raise InputError(f"{count}, and no good one")
    if not skip_bad_rows:
        raise InputError(f"{count}; put that right, or add --skip-bad-rows to value the rest")
    say(f"{path}: {count} left out of every figure")


def _report_assumed(plan: Provisions, members: CensusFile) -> None:
    census = members.census
    if unknown := census.count[np.isnan(census.male)].sum():
        say(f"{unknown:,.0f} have no sex given, and are taken as {plan.assumptions.male_share:.0%} male.")
    if plan.refund and (unknown := census.count[np.isnan(census.balance) & (census.status == Status.ACTIVE)].sum()):
        say(f"{unknown:,.0f} have no contribution balance given; it is estimated from their pay and service.")
