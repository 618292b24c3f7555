"""What a refresh says when it ends: what changed, and what needs attention."""

from collections.abc import Iterator

from pipelines.console import say
from pipelines.workspace import Workspace
from warehouse.store import Store, sql
from warehouse.text import counted

_MOST_LINES = 20
_TOLD_IN_FULL = ("sources_answered", "files_were_read")


def tell_outcome(workspace: Workspace, attention: bool) -> None:
    with Store(workspace.home.warehouse, read_only=True) as store:
        totals = store.rows(sql("refresh_totals"))[0]
        say(f"Read {counted(workspace.files_read, 'new file')} of {totals['files']:,}.")
        ratios, plans = counted(totals["valued"], "North Ratio"), counted(totals["plans"], "plan")
        say(f"Published {workspace.home.warehouse}: {ratios} for {plans}.", "bold")
        moves = [f"{totals[change]:,} {change}" for change in ("added", "changed", "removed") if totals[change]]
        say(f"Since the last refresh: {', '.join(moves)} (table changes)." if moves else "No North Ratio has changed.")
        if not totals["files"]:
            say(f"Put reports, Treasury files or typed plans in {workspace.home.inbox}, or refresh with a network.")
        elif attention and (lines := list(_attention(store, totals["revised"] if workspace.files_read else 0))):
            say("\nNeeds attention:", "bold yellow")
            for line in lines:
                say(f"- {line}")
            say("`northratio review` lists doubtful, conflicting and missing figures.")


def _attention(store: Store, revised: int) -> Iterator[str]:
    for query, table in (("download_troubles", "downloads"), ("file_troubles", "documents")):
        lines = [line for (line,) in store.execute(sql(query)).fetchall()]
        yield from lines[:_MOST_LINES]
        if len(lines) > _MOST_LINES:
            yield f"and {len(lines) - _MOST_LINES:,} more such, in the table {table}"
    if revised:
        yield f"{counted(revised, 'figure')} read otherwise than by an earlier release (table revised_facts)"
    for reason, years in store.execute(sql("reasons_not_valued")).fetchall():
        yield f"{counted(years, 'plan-year')} not valued: {reason}"
    for check in store.rows("FROM check_results WHERE faults > 0 ORDER BY table_name, check_name"):
        if check["check_name"] not in _TOLD_IN_FULL:
            more = f", and {check['faults'] - 1:,} more" if check["faults"] > 1 else ""
            yield f"{check['check_name']}: {check['examples'].splitlines()[0]}{more}. {check['advice']}"
