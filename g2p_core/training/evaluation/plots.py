"""Box plots as SVG."""

import math
from collections.abc import Mapping, Sequence
from html import escape

import numpy as np

_WIDTH, _LEFT, _RIGHT, _TOP, _ROW = 480, 80, 20, 30, 26
_INK, _GRID, _FILL = "#1b2733", "#d5dbe1", "#a9cdea"


def box_plot(title: str, samples: Mapping[str, Sequence[float]]) -> str:
    """A row for each sample: its median, its quartiles as the box, and whiskers to its extremes."""
    ticks = _ticks(min(map(min, samples.values())), max(map(max, samples.values())))
    scale, bottom = (_WIDTH - _LEFT - _RIGHT) / (ticks[-1] - ticks[0]), _TOP + _ROW * len(samples)

    def x(value: float) -> float:
        return round(_LEFT + (value - ticks[0]) * scale, 1)

    parts = [
        f'<path d="M{x(tick)} {_TOP}V{bottom}" stroke="{_GRID}"/>'
        f'<text x="{x(tick)}" y="{bottom + 15}" text-anchor="middle">{tick:g}</text>'
        for tick in ticks
    ]
    for row, (name, values) in enumerate(samples.items()):
        y = _TOP + _ROW * row + _ROW // 2
        least, low, median, high, most = map(x, np.percentile(values, [0, 25, 50, 75, 100]).tolist())
        parts.append(
            f'<text x="{_LEFT - 10}" y="{y + 4}" text-anchor="end">{escape(name)}</text>'
            f'<path d="M{least} {y - 4}v8m0 -4H{most}m0 -4v8" stroke="{_INK}" fill="none"/>'
            f'<path d="M{low} {y - 8}H{high}v16H{low}z" stroke="{_INK}" fill="{_FILL}"/>'
            f'<path d="M{median} {y - 8}v16" stroke="{_INK}" stroke-width="2"/>'
        )
    return _svg(title, bottom + 24, parts)


def _svg(title: str, height: int, parts: Sequence[str]) -> str:
    """A picture with its own white ground, so that it reads on a dark page too."""
    head = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {_WIDTH} {height}" width="{_WIDTH}" '
        f'role="img" font-family="sans-serif" font-size="12" fill="{_INK}"><title>{escape(title)}</title>'
        f'<rect width="{_WIDTH}" height="{height}" fill="#fff"/>'
        f'<text x="8" y="18" font-weight="bold">{escape(title)}</text>'
    )
    return "\n".join([head, *parts, "</svg>"])


def _ticks(least: float, most: float) -> list[float]:
    """Round numbers that enclose the range."""
    span = most - least or 1
    unit = 10 ** math.floor(math.log10(span / 6))
    step = next(unit * factor for factor in (1, 2, 5, 10) if unit * factor * 6 >= span * 0.999)
    first = math.floor(least / step)
    return [round(number * step, 6) for number in range(first, max(math.ceil(most / step), first + 1) + 1)]
