"""Puts the lines of a page that is set in two columns into reading order."""

from extractors.reports.lines import Cell, Line, line_of

_LEAST_PROSE_LINES = 4


def reading_order(lines: list[Line], width: float) -> list[Line]:
    """Where prose runs down one side of a gutter, the left side is read before the right."""
    gutter = _gutter(lines, width)
    if gutter is None:
        return lines
    ordered: list[Line] = []
    run: list[Line] = []
    for line in lines:
        if any(cell.x0 < gutter < cell.x1 for cell in line.cells):
            ordered += [*_unfolded(run, gutter), line]
            run = []
        else:
            run.append(line)
    return ordered + _unfolded(run, gutter)


def _is_prose(cell: Cell) -> bool:
    return len(cell.words) >= 6 and sum(word.text.islower() for word in cell.words) >= 4


def _gutter(lines: list[Line], width: float) -> float | None:
    """Just left of the edge at which the most lines of a right-hand column of prose begin."""
    starts = [
        cell.x0
        for line in lines
        for cell in line.cells
        if 0.42 * width < cell.x0 < 0.62 * width and cell.x1 > 0.75 * width and _is_prose(cell)
    ]
    if len(starts) < _LEAST_PROSE_LINES:
        return None
    return min(starts, key=lambda x: (-sum(0 <= other - x < 20 for other in starts), x)) - 4


def _unfolded(run: list[Line], gutter: float) -> list[Line]:
    left = [cells for line in run if (cells := [cell for cell in line.cells if cell.x0 < gutter])]
    right = [cells for line in run if (cells := [cell for cell in line.cells if cell.x0 >= gutter])]
    # Labels with worded values beside them look much the same, but their left side does not run on like prose.
    flowing = sum(_is_prose(cells[-1]) and cells[-1].x1 > 0.8 * gutter for cells in left)
    tabular = sum(cells[-1].number is not None and len(cells) > 1 for cells in left)
    if flowing < _LEAST_PROSE_LINES and (tabular < 3 or sum(_is_prose(cells[0]) for cells in right) < 4):
        return run
    return [line_of(cells) for cells in left + right]
