"""From the inbox and the network to what each file holds."""

from typing import Any

from pipelines.intake.downloading import download
from pipelines.intake.files import archive_files
from pipelines.intake.reading import read_new_files
from pipelines.table_asset import table_asset
from pipelines.workspace import Workspace


@table_asset(group="inputs")
def downloads(workspace: Workspace) -> None:
    workspace.store.replace_rows("downloads", download(workspace))


@table_asset(group="inputs", deps=["downloads"])
def archive(workspace: Workspace) -> dict[str, Any]:
    return {"files opened": archive_files(workspace)}


@table_asset(group="inputs", deps=["archive"])
def documents(workspace: Workspace) -> dict[str, Any]:
    workspace.files_read = read_new_files(workspace)
    workspace.store.fill("documents")
    return {"files read": workspace.files_read}


@table_asset(group="market", deps=["documents"])
def par_yields(workspace: Workspace) -> None:
    workspace.store.fill("par_yields")


@table_asset(group="market", deps=["documents"])
def market_series(workspace: Workspace) -> None:
    workspace.store.fill("market_series")
