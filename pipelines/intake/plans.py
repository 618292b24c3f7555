"""Identifying the plans that the staged readings name."""

import msgspec

from extractors.identity import Mention, Register, build_roster
from extractors.records import Plan
from pipelines.errors import UserError
from pipelines.workspace import Workspace
from warehouse.files import write_whole
from warehouse.store import sql


def identify_plans(workspace: Workspace) -> None:
    """Fill `plan_matches`, and stage the rows of `plans`."""
    store, path = workspace.store, workspace.home.register
    before = path.read_bytes() if path.exists() else b"{}"
    try:
        register = msgspec.json.decode(before, type=Register)
    except msgspec.DecodeError as error:
        raise UserError(
            f"{path} is damaged ({error}). Restore it, or delete it to have plan ids given anew."
        ) from error
    mentions = [
        Mention(
            row["document"],
            row["sha256"],
            row["source"],
            msgspec.convert(row, Plan),
            {(figure["field"], figure["as_of"]): figure["value"] for figure in row["figures"] or ()},
        )
        for row in store.rows(sql("mentions"))
    ]
    roster = build_roster(mentions, register)
    if (after := msgspec.json.format(msgspec.json.encode(register, order="sorted"), indent=1)) != before:
        write_whole(path, after)
    store.replace_rows("plan_matches", list(roster.matches.values()))
    store.replace_rows("pipeline.identified_plans", list(roster.plans.values()))
