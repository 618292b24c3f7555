"""How a function that fills a table becomes a Dagster asset, described and checked as the data dictionary says."""

from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

import dagster as dg

from pipelines.previews import column_schema, markdown_table, table_metadata
from pipelines.workspace import Workspace
from warehouse import dictionary
from warehouse.catalog import create_schema
from warehouse.store import Store, sql

Body = Callable[[Workspace], dict[str, Any] | None]


def table_asset(*, group: str, deps: Sequence[str] = ()) -> Callable[[Body], dg.AssetsDefinition]:
    """Decorate `def name(workspace)`, which fills the table `name` and may return metadata for the UI.

    The body runs in one transaction, so a failure leaves the table as it was.
    """

    def define(body: Body) -> dg.AssetsDefinition:
        name = body.__name__
        entry = dictionary.tables()[name]

        @dg.asset(
            name=name,
            group_name=group,
            deps=list(deps),
            description=entry.description,
            kinds={"duckdb"},
            metadata={"dagster/column_schema": column_schema(_empty_schema(), name)},
            check_specs=[
                dg.AssetCheckSpec(title, asset=name, description=check.description, blocking=check.blocking)
                for title, check in entry.checks.items()
            ],
        )
        def materialize(workspace: dg.ResourceParam[Workspace]) -> dg.MaterializeResult:
            store = workspace.store
            with store.transaction():
                metadata = body(workspace) or {}
                store.execute("DELETE FROM check_results WHERE table_name = $name", name=name)
                results = [_run_check(store, name, title, check) for title, check in entry.checks.items()]
                store.execute(sql("record_build"), name=name, deps=list(deps))
            return dg.MaterializeResult(metadata=table_metadata(store, name) | metadata, check_results=results)

        return materialize

    return define


@cache
def _empty_schema() -> Store:
    """Lets the UI show a table's columns before it has ever been built."""
    return create_schema(Store())


def _run_check(store: Store, table: str, title: str, check: dictionary.Check) -> dg.AssetCheckResult:
    faults = store.rows(sql(title, "checks"))
    example = "\n".join(", ".join(str(cell) for cell in row.values() if cell is not None) for row in faults[:3])
    store.execute(
        sql("record_check"),
        table_name=table,
        check_name=title,
        blocking=check.blocking,
        faults=len(faults),
        examples=example or None,
        advice=check.advice,
    )
    if not faults:
        return dg.AssetCheckResult(check_name=title, passed=True)
    return dg.AssetCheckResult(
        check_name=title,
        passed=False,
        severity=dg.AssetCheckSeverity.ERROR if check.blocking else dg.AssetCheckSeverity.WARN,
        description=f"{len(faults):,} at fault, such as: {example.splitlines()[0]}. {check.advice}",
        metadata={"rows at fault": len(faults), "first rows": markdown_table(faults[:25]), "what to do": check.advice},
    )
