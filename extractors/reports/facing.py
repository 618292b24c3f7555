"""A schedule of ten years may run on to the facing page, which has figures and no labels."""

from extractors.reports.lines import to_lines
from extractors.reports.rows import as_row
from extractors.reports.tables import Table
from extractors.reports.words import Sheet, Word

_LEAST_ROWS = 8
_LEAST_LEVEL = 0.9
"""The share of rows that must lie level with a row of the other page."""


def may_run_on(tables: list[Table], following: str) -> Table | None:
    """The table that the next page's text could continue."""
    table = max(tables, key=lambda table: len(table.rows), default=None)
    if table is None or len(table.rows) < _LEAST_ROWS or not any("liabilit" in row.label.lower() for row in table.rows):
        return None
    digits = sum(map(str.isdigit, following))
    return table if digits > 5 * len(table.rows) and digits > sum(map(str.isalpha, following)) else None


def with_labels(sheet: Sheet, table: Table, labelled: Sheet) -> Sheet | None:
    """The sheet with the table's labels set in its left margin, if its rows lie as the table's do."""
    rows = [row for line in to_lines(sheet.words) if (row := as_row(line))]
    if len(rows) < _LEAST_ROWS or sum(bool(row.label) for row in rows) > 0.2 * len(rows):
        return None

    def level(drop: float) -> int:
        return sum(any(abs(mine.line.top + drop - row.line.top) < 2.5 for row in rows) for mine in table.rows)

    drop = max((row.line.top - table.rows[0].line.top for row in rows[:4]), key=level)
    if level(drop) < _LEAST_LEVEL * max(len(table.rows), len(rows) - 2):
        return None
    edge, top = table.columns[0].x0, min(line.top for line in (table.body_start, *table.heading_lines))
    shift = min(row.line.x0 for row in rows) - edge - 20
    labels = [
        Word(word.text, word.x0 + shift, word.top + drop, word.x1 + shift, word.bottom + drop, word.size)
        for word in labelled.words
        if word.x1 < edge - 2 and top - 2 < word.top < table.rows[-1].line.bottom
    ]
    return Sheet(labels + sheet.words, sheet.width, sheet.height, sheet.turns)
