"""`northratio backtest`: one plan's history under conventional and market funding."""

from typing import Any

import click

from models.backtest.history import FLAGS, MIN_YEARS
from models.backtest.replay import VARIANTS
from pipelines.console import format_option, home_option, open_warehouse, print_rows, say
from pipelines.errors import UserError
from pipelines.home import Home
from warehouse.lookup import PlanNotFound, find_plan
from warehouse.store import Store, sql

_TITLES = {
    "summary": "Means (standard deviations). Costs are shares of payroll, members' part included.",
    "years": "Year by year. Each rate is set at the year's end and paid over the next year.",
    "budget": "The yearly bill over payroll, at the plan's rate and at the 30-year Treasury yield plus one point.",
}


@click.command("backtest")
@click.argument("plan", nargs=-1, required=True)
@click.option("--show", type=click.Choice(list(_TITLES)), help="One part. Default: all three; for csv and json, years.")
@click.option(
    "--variant", type=click.Choice(list(VARIANTS)), help="Only this variant. A table's years default to base."
)
@format_option
@home_option
def command(plan: tuple[str, ...], show: str | None, variant: str | None, output_format: str, home: Home) -> None:
    """Replay a plan under conventional and market funding.

    PLAN is an id, a Public Plans Database number or some words of a name. It needs ten yearly valuations in a row.
    """
    with open_warehouse(home) as store:
        try:
            found = find_plan(store, " ".join(plan))
        except PlanNotFound as error:
            raise UserError(str(error)) from error
        parts = _parts(store, found["plan_id"], variant)
        if not parts["budget" if show == "budget" else "years"]:
            raise UserError(_why_not(store, found, show))
    if output_format != "table":
        rows = parts[show or "years"]
        print_rows(list(rows[0]), [list(row.values()) for row in rows], output_format)
        return
    say(f"{found['plan_name']} ({found['plan_id']})")
    tables = {
        "summary": _summary_table,
        "years": lambda rows: _years_table(rows, variant or "base"),
        "budget": _budget_table,
    }
    for name in [show] if show else filter(parts.get, parts):
        say(f"\n{_TITLES[name]}")
        lines = tables[name](parts[name] if show or name != "budget" else parts[name][-1:])
        print_rows(list(lines[0]), [list(line.values()) for line in lines])
    for flag, meaning in FLAGS.items() if show != "budget" else ():
        if years := sorted({row["fiscal_year"] for row in parts["years"] if flag in row["flags"]}):
            say(f"{', '.join(map(str, years))}: {meaning}")


def _parts(store: Store, plan_id: str, variant: str | None) -> dict[str, list[dict[str, Any]]]:
    variants = [variant] if variant else list(VARIANTS)
    return {
        "summary": store.rows(sql("backtest_summary"), plan_id=plan_id, variants=variants),
        "years": store.rows(sql("backtest_years"), plan_id=plan_id, variants=variants),
        "budget": store.rows(sql("backtest_budget"), plan_id=plan_id),
    }


def _why_not(store: Store, plan: dict[str, Any], show: str | None) -> str:
    held = store.rows(sql("backtest_inputs_held"), plan_id=plan["plan_id"])[0]
    counts = ", ".join(f"{name} for {years}" for name, years in held.items())
    needs = "a year with a liability, market assets and a Treasury curve"
    if show != "budget":
        needs = f"{MIN_YEARS} yearly valuations in a row, each with a Treasury curve, payroll, benefits and a return"
    return f"{plan['plan_name']} cannot be tested: that needs {needs}. Years held: {counts}."


def _percent(share: float | None) -> str:
    return "" if share is None else f"{share:.1%}"


def _summary_table(rows: list[dict[str, Any]]) -> list[dict[str, Any]]:
    def pair(row: dict[str, Any], name: str) -> str:
        return f"{row[f'{name}_mean']:6.1%} ({100 * row[f'{name}_deviation']:.1f})"

    return [
        {"variant": row["variant"], "policy": row["policy"], "years": f"{row['first_year']}-{row['last_year']}"}
        | {name: pair(row, name) for name in ("normal_cost", "funded", "contribution")}
        for row in rows
    ]


def _years_table(rows: list[dict[str, Any]], variant: str) -> list[dict[str, Any]]:
    shown = {
        "discount_rate": "rate",
        "normal_cost_rate": "normal_cost",
        "funded_ratio": "funded",
        "contribution_rate": "contribution",
    }
    years: dict[int, dict[str, Any]] = {}
    for row in rows:
        if row["variant"] == variant:
            start = {"year": row["fiscal_year"], "return": _percent(row["investment_return"])}
            line = years.setdefault(row["fiscal_year"], start | {"paid": _percent(row["actual_contribution_rate"])})
            prefix = "market_" if row["policy"] == "market" else ""
            line |= {prefix + short: _percent(row[name]) for name, short in shown.items()}
    return list(years.values())


def _budget_table(rows: list[dict[str, Any]]) -> list[dict[str, Any]]:
    def over_pay(row: dict[str, Any], name: str) -> str:
        return _percent(row[name] / row["payroll"]) if row[name] is not None and row["payroll"] else ""

    costs = (
        "normal_cost",
        "amortization_30",
        "riskless_normal_cost",
        "riskless_amortization_30",
        "riskless_amortization_40",
    )
    return [
        {
            "year": row["fiscal_year"],
            "rate": _percent(row["discount_rate"]),
            "riskless_rate": _percent(row["riskless_rate"]),
        }
        | {name: over_pay(row, name) for name in costs}
        for row in rows
    ]
