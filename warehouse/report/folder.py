"""Building a site beside the old one and swapping the two, so that a kill never leaves half of either."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

_MARK = ".northratio-report"
_PARTS = {_MARK, "index.html", "compare.html", "about.html", "assets", "plans", "crops", "sources"}


class ForeignFolder(Exception):
    """Something else stands where the report would go."""


@dataclass(frozen=True)
class Draft:
    root: Path
    previous: Path

    def path(self, name: str) -> Path:
        path = self.root / name
        path.parent.mkdir(exist_ok=True)
        return path

    def write(self, name: str, text: str) -> None:
        self.path(name).write_text(text, encoding="utf-8", newline="\n")

    def reuse(self, name: str) -> bool:
        """Take a file over from the previous site, if that has it. Its name must stand for its content."""
        old, new = self.previous / name, self.path(name)
        if not new.exists() and old.is_file() and old.stat().st_size:
            try:
                os.link(old, new)
            except OSError:
                shutil.copyfile(old, new)
        return new.exists()


@contextmanager
def drafting(target: Path) -> Iterator[Draft]:
    """The draft takes the place of `target` once the block has finished. One build at a time may do this."""
    target = target.resolve()
    partial, old = (target.with_name(f".{target.name}.{stage}") for stage in ("partial", "old"))
    _finish_swap(target, old)
    _refuse_if_foreign(target)
    shutil.rmtree(partial, ignore_errors=True)
    partial.mkdir(parents=True)
    try:
        (partial / _MARK).touch()
        yield Draft(partial, target)
        if target.exists():
            target.rename(old)
        partial.rename(target)
    finally:
        _finish_swap(target, old)
        shutil.rmtree(partial, ignore_errors=True)


def _refuse_if_foreign(target: Path) -> None:
    is_ours = not target.exists() or (target / _MARK).exists()
    if not is_ours and (not target.is_dir() or any(entry.name in _PARTS for entry in target.iterdir())):
        raise ForeignFolder(f"{target} is not a report of northratio's, and would be overwritten; move it away")


def _finish_swap(target: Path, old: Path) -> None:
    """Put the old site back if the new one never arrived; else keep what the user had added to it, and remove it."""
    if not old.exists():
        return
    if not target.exists():
        old.rename(target)
        return
    for entry in old.iterdir():
        if entry.name not in _PARTS:
            entry.replace(target / entry.name)
    shutil.rmtree(old)
