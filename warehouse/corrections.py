"""The typed-plans file that a person fills in to settle what `review` lists."""

import csv
import io
from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import count
from pathlib import Path
from typing import Any

from models.fields import PLAN_FIELDS
from warehouse.files import write_whole
from warehouse.text import spreadsheet_safe

Item = Mapping[str, Any]


def place(item: Item) -> str:
    """The file of a review item, with its page or row."""
    within = f", page {item['page']}" if item["page"] else f", row {item['row_number']}" if item["row_number"] else ""
    return (item["document"] or "") + within


def figure(item: Item) -> str:
    return item["value_text"] or ("" if item["value"] is None else f"{item['value']:,.15g}")


def write_corrections(items: Sequence[Item], folder: Path) -> Path | None:
    """One row for each plan and date, with the figures blank, so that a row left alone changes nothing.

    An earlier file is never overwritten, since someone may be filling it in. None if no item can be settled by typing.
    """
    notes = defaultdict(list)
    for item in (item for item in items if item["plan_id"]):
        subject = f"{item['field']} {figure(item)}".strip() if item["field"] else "same_as"
        row = item["plan_name"], item["state"], item["plan_id"], item["as_of"]
        notes[row].append(f"{subject} ({place(item)}): {item['reason']}")
    if not notes:
        return None
    wanted = {"aal", "mva", "discount_rate", *(item["field"] for item in items)}
    blanks = ["same_as", *(name for name in PLAN_FIELDS if name in wanted)]
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(["plan_name", "state", "plan_id", "as_of", *blanks, "note"])
    for row, lines in notes.items():
        writer.writerow(map(spreadsheet_safe, [*row, *[""] * len(blanks), " | ".join(lines)]))
    data = text.getvalue().encode("utf-8-sig")
    paths = (folder / f"corrections{f'-{number}' if number > 1 else ''}.csv" for number in count(1))
    path = next(path for path in paths if not path.exists() or path.read_bytes() == data)
    write_whole(path, data)
    return path
