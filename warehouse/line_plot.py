"""A small line plot as a PNG, for the Dagster UI.

Every refresh draws several, so they are drawn with Pillow: the report's charting library takes seconds to start.
"""

import io
from collections.abc import Mapping, Sequence
from datetime import date
from math import ceil, floor, log10
from typing import Any

from PIL import Image, ImageDraw, ImageFont

_WIDTH, _HEIGHT, _FINE = 720, 300, 2
_LEFT, _RIGHT, _TOP, _BOTTOM = 64, 20, 56, 44
_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#999999")
"""Okabe and Ito's colours, which the colour-blind can tell apart."""


def line_plot(title: str, rows: Sequence[Mapping[str, Any]]) -> bytes | None:
    """The first column runs across, and each other one is a line. None where there is nothing to draw."""
    across, *names = rows[0] if rows else [""]
    lines = {name: [(_number(r[across]), float(r[name])) for r in rows if r[name] is not None] for name in names}
    points = [point for line in lines.values() for point in line]
    if not points:
        return None
    xs, ys = zip(*points, strict=True)
    x_ticks, y_ticks = _ticks(min(xs), max(xs), least_step=1), _ticks(min(0, *ys), max(ys))

    def place(x: float, y: float) -> tuple[float, float]:
        right = (x - x_ticks[0]) / (x_ticks[-1] - x_ticks[0]) * (_WIDTH - _LEFT - _RIGHT)
        up = (y - y_ticks[0]) / (y_ticks[-1] - y_ticks[0]) * (_HEIGHT - _TOP - _BOTTOM)
        return (_LEFT + right) * _FINE, (_HEIGHT - _BOTTOM - up) * _FINE

    image = Image.new("RGB", (_WIDTH * _FINE, _HEIGHT * _FINE), "white")
    draw, font = ImageDraw.Draw(image), ImageFont.load_default(12 * _FINE)
    draw.text((8 * _FINE, 8 * _FINE), title, "black", ImageFont.load_default(15 * _FINE))
    draw.text((_WIDTH * _FINE / 2, (_HEIGHT - 8) * _FINE), across.replace("_", " "), "#444444", font, "ms")
    for y in y_ticks:
        left, level = place(x_ticks[0], y)
        draw.line([(left, level), place(x_ticks[-1], y)], "#dddddd", _FINE)
        draw.text((left - 6 * _FINE, level), _label(y, max(map(abs, y_ticks))), "#444444", font, "rm")
    for x in x_ticks:
        middle, foot = place(x, y_ticks[0])
        draw.text((middle, foot + 6 * _FINE), f"{x:g}", "#444444", font, "ma")
    legend = float(_LEFT * _FINE)
    for (name, line), colour in zip(lines.items(), _COLOURS, strict=False):
        draw.line([place(*point) for point in line], colour, 2 * _FINE, joint="curve")
        for point in line if len(line) < 40 else ():
            draw.circle(place(*point), 3 * _FINE, colour)
        draw.text((legend, 32 * _FINE), name.replace("_", " "), colour, font)
        legend += draw.textlength(name, font) + 16 * _FINE
    picture = io.BytesIO()
    image.reduce(_FINE).save(picture, "PNG", compress_level=3)
    return picture.getvalue()


def _number(value: Any) -> float:
    return value.year + (value.timetuple().tm_yday - 1) / 365 if isinstance(value, date) else float(value)


def _ticks(low: float, high: float, least_step: float = 1e-9) -> list[float]:
    rough = max((high - low) / 7, least_step)
    step = next(size for m in (1, 2, 5, 10) if (size := m * 10 ** floor(log10(rough))) >= rough)
    first = floor(low / step)
    return [step * i for i in range(first, max(ceil(high / step), first + 1) + 1)]


def _label(value: float, largest: float) -> str:
    scale, unit = next(
        pair for pair in ((1e12, "tn"), (1e9, "bn"), (1e6, "m"), (1e3, "k"), (1, ""), (0, "")) if largest >= pair[0]
    )
    return f"{value / (scale or 1):.4g}{unit}"
