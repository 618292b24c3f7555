"""The format version of a user's folder, and the steps from each version to the next.

The warehouse's own tables are rebuilt by every refresh, so a new table or column needs no step here. A step is for
what cannot be rebuilt: the archive, the readings and the register of plan ids.
"""

from collections.abc import Callable, Sequence
from pathlib import Path

from warehouse.files import write_whole

Step = Callable[[Path], None]

STEPS: tuple[Step, ...] = ()
"""`STEPS[0]` takes a folder from version 1 to 2, and so on. A step cut short is run again, so it must bear that."""

FORMAT_VERSION = len(STEPS) + 1


class FormatError(Exception):
    """The folder is in a format that this release cannot use."""


def upgrade_folder(root: Path, steps: Sequence[Step] = STEPS) -> None:
    marker, newest = root / "state" / "format-version", len(steps) + 1
    if not marker.exists():
        write_whole(marker, b"%d\n" % newest)
    text = marker.read_text(errors="replace").strip()
    if not text.isdecimal() or int(text) < 1:
        raise FormatError(f"{marker} should hold the folder's format version, a whole number, but holds {text[:20]!r}")
    if int(text) > newest:
        raise FormatError(
            f"{root} is in format {text}, and this release of northratio knows formats up to {newest}. "
            "Upgrade northratio; the folder has not been changed."
        )
    for version in range(int(text), newest):
        steps[version - 1](root)
        write_whole(marker, b"%d\n" % (version + 1))
