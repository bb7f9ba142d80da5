"""A chart in block characters, which needs no colour to be read."""

import numpy as np
from numpy.typing import NDArray

from louver.pictures.chart import Chart, Series

_ROWS = 9  # Odd, so that the middle row stands for half the height.
_EIGHTHS = " ▁▂▃▄▅▆▇█"
_DOT = "•"
_MARGIN = 8


def draw(chart: Chart, width: int) -> list[str]:
    """The chart's lines, at most `width` columns wide apart from a long title."""
    columns = width - _MARGIN - 2
    eighths = np.rint(_sampled(chart, chart.area, columns) * _ROWS * 8).astype(int)
    rows = [[_EIGHTHS[n] for n in np.clip(eighths - 8 * row, 0, 8)] for row in range(_ROWS)]
    if chart.dotted:
        for column, height in enumerate(_sampled(chart, chart.dotted, columns)):
            cells = rows[min(int(height * _ROWS), _ROWS - 1)]
            # Where the two curves run together, the dots leave gaps for the area to show.
            if cells[column] == " " or column % 3 == 0:
                cells[column] = _DOT

    labels = {_ROWS - 1: chart.write_height(1), _ROWS // 2: chart.write_height(0.5)}
    lines = [chart.title]
    for row in reversed(range(_ROWS)):
        axis = f"{labels[row]:>{_MARGIN}} ┤" if row in labels else f"{'':{_MARGIN}} │"
        lines.append((axis + "".join(rows[row])).rstrip())
    lines.append(f"{chart.write_height(0):>{_MARGIN}} └{'─' * columns}")
    lines.append(" " * (_MARGIN + 2) + _amounts(chart, columns))
    if chart.dotted:
        lines.append(f"{'':{_MARGIN}}  █ {chart.area.label}   {_DOT} {chart.dotted.label}")
    return lines


def _sampled(chart: Chart, series: Series, columns: int) -> NDArray[np.float64]:
    return np.interp(np.linspace(0, chart.end, columns), chart.amounts, chart.heights(series))


def _amounts(chart: Chart, columns: int) -> str:
    left, middle, right = (chart.write_amount(chart.amounts[-1] * share) for share in (0, 0.5, 1))
    if 3 * max(map(len, (left, middle, right))) + 2 > columns:
        middle = ""
    return f"{left.ljust((columns - len(middle)) // 2)}{middle}".ljust(columns - len(right)) + right
