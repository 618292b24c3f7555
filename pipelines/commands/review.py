"""`northratio review`."""

import click

from pipelines.console import format_option, home_option, open_warehouse, print_rows, say
from pipelines.errors import UserError
from pipelines.home import Home
from warehouse.corrections import figure, place, write_corrections
from warehouse.lookup import PlanNotFound, find_plan
from warehouse.text import counted

_ON_SCREEN = 40


@click.command("review")
@click.argument("plan", required=False)
@click.option(
    "--limit", type=click.IntRange(min=1), metavar="N", help="Only the N worst. A table shows 40 unless told."
)
@format_option
@home_option
def command(plan: str | None, limit: int | None, output_format: str, home: Home) -> None:
    """List doubtful, conflicting and missing figures, worst first, and write a file in which to correct them.

    PLAN keeps to one plan, given by its id or some words of its name.
    """
    with open_warehouse(home) as store:
        try:
            plan_id = find_plan(store, plan)["plan_id"] if plan else None
        except PlanNotFound as error:
            raise UserError(str(error)) from error
        items = store.rows("FROM review_items WHERE $plan_id IS NULL OR plan_id = $plan_id", plan_id=plan_id)
        columns = list(store.column_types("review_items"))

    if output_format != "table":
        print_rows(columns, [list(item.values()) for item in items[:limit]], output_format)
    elif items:
        shown = items[: limit or _ON_SCREEN]
        rows = [[i["kind"], i["plan_id"], i["as_of"], i["field"], figure(i), place(i), i["reason"]] for i in shown]
        print_rows(["kind", "plan", "as_of", "field", "value", "where", "reason"], rows)
        say(f"\nThe worst {len(shown):,} of {counted(len(items), 'item')}.")
    if not items:
        say("Nothing needs review.")
    elif path := write_corrections(items[:limit], home.exports):
        say(f"To correct or confirm figures, fill them in on {path}, put it in {home.inbox}, and refresh.")
        say("For two plans that may be one, fill in same_as with the other's id, or with none.")
