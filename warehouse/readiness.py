"""Whether the working database is fit to be published."""

from warehouse.catalog import built_tables
from warehouse.store import Store, sql


def obstacles(store: Store) -> list[str]:
    """One sentence for each reason not to publish."""
    found = failed_blocking_checks(store)
    if stale := [row["name"] for row in store.rows(sql("stale_tables"), names=built_tables())]:
        found.append(
            f"These tables are missing or older than their inputs: {', '.join(stale)}. Materialize all assets."
        )
    return found


def failed_blocking_checks(store: Store) -> list[str]:
    return [
        "The check {check_name} of {table_name} found {faults:,} at fault: {examples}. {advice}".format(**row)
        for row in store.rows("FROM check_results WHERE blocking AND faults > 0 ORDER BY ALL")
    ]
