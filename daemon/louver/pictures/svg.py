"""Charts as one SVG picture, with no script, font or link in it."""

from collections.abc import Sequence
from xml.etree.ElementTree import Element, SubElement, indent, tostring

import numpy as np

from louver.pictures.chart import COLOURS, Chart, Series

_WIDTH, _PANEL = 720, 300
_LEFT, _RIGHT, _TOP, _BOTTOM = 76, _WIDTH - 28, 56, _PANEL - 40
_INK, _MUTED, _GRID = "#1a211f", "#59625f", "#dfddd5"
_AREA = {"stroke": COLOURS["apparent"], "stroke_width": 2.5}
_DOTTED = {"stroke": COLOURS["inferred"], "stroke_width": 2.5, "stroke_dasharray": "6 4"}
_DOT = {"r": 3.5, "fill": COLOURS["actual"], "stroke": "#fff"}
_LEGEND_STEP = 150


def draw(title: str, charts: Sequence[Chart], thresholds: Sequence[tuple[float, str]]) -> str:
    """The charts one above another. Each threshold is a dot on the first, named on hover."""
    height = _PANEL * len(charts)
    picture = Element("svg", xmlns="http://www.w3.org/2000/svg", viewBox=f"0 0 {_WIDTH} {height}")
    picture.attrib |= {"role": "img", "font-family": "system-ui, sans-serif", "font-size": "12"}
    _add(picture, "title", title)
    _add(picture, "rect", width=_WIDTH, height=height, fill="#fff")
    for row, chart in enumerate(charts):
        panel = _add(picture, "g", transform=f"translate(0 {row * _PANEL})")
        _axes(panel, chart)
        _curves(panel, chart)
        if row == 0 and thresholds:
            _thresholds(panel, chart, thresholds)
    indent(picture)
    return tostring(picture, encoding="unicode") + "\n"


def _axes(panel: Element, chart: Chart) -> None:
    _add(panel, "text", chart.title, x=_LEFT, y=32, fill=_INK, font_size=15, font_weight=600)
    for share in (0, 0.25, 0.5, 0.75, 1):
        x, y = _x(share), _y(share)
        _add(panel, "line", x1=_LEFT, x2=_RIGHT, y1=y, y2=y, stroke=_GRID)
        _add(panel, "line", x1=x, x2=x, y1=_BOTTOM, y2=_BOTTOM + 5, stroke=_MUTED)
        height, amount = chart.write_height(share), chart.write_amount(share * chart.amounts[-1])
        anchor = "start" if share == 0 else "end" if share == 1 else "middle"
        _add(panel, "text", height, x=_LEFT - 8, y=y + 4, fill=_MUTED, text_anchor="end")
        _add(panel, "text", amount, x=x, y=_BOTTOM + 20, fill=_MUTED, text_anchor=anchor)


def _curves(panel: Element, chart: Chart) -> None:
    outline = _points(chart, chart.area)
    filled = f"{outline} {_RIGHT},{_BOTTOM} {_LEFT},{_BOTTOM}"
    _add(panel, "polygon", points=filled, fill=COLOURS["apparent"], opacity=0.12)
    _add(panel, "polyline", points=outline, fill="none", **_AREA)
    if chart.dotted:
        _add(panel, "polyline", points=_points(chart, chart.dotted), fill="none", **_DOTTED)
        for place, series, style in ((2, chart.area, _AREA), (1, chart.dotted, _DOTTED)):
            x = _RIGHT - place * _LEGEND_STEP
            _add(panel, "line", x1=x, x2=x + 26, y1=28, y2=28, **style)
            _add(panel, "text", series.label, x=x + 32, y=32, fill=_MUTED)


def _thresholds(panel: Element, chart: Chart, thresholds: Sequence[tuple[float, str]]) -> None:
    events: dict[float, list[str]] = {}
    for amount, event in thresholds:
        events.setdefault(amount, []).append(event)
    heights = np.interp(list(events), chart.amounts, chart.heights(chart.area)).tolist()
    for (amount, happenings), height in zip(events.items(), heights, strict=True):
        dot = _add(panel, "circle", cx=_x(amount / chart.end), cy=_y(height), **_DOT)
        _add(dot, "title", f"{chart.write_amount(amount)}: {', '.join(happenings)}")
    x = _RIGHT - _LEGEND_STEP
    _add(panel, "circle", cx=x + 20, cy=28, **_DOT)
    _add(panel, "text", "a threshold", x=x + 32, y=32, fill=_MUTED)


def _points(chart: Chart, series: Series) -> str:
    pairs = zip(chart.amounts, chart.heights(series), strict=True)
    return " ".join(f"{_x(amount / chart.end)},{_y(height)}" for amount, height in pairs)


def _x(share: float) -> float:
    return round(_LEFT + (_RIGHT - _LEFT) * share, 2)


def _y(share: float) -> float:
    return round(_BOTTOM - (_BOTTOM - _TOP) * share, 2)


def _add(parent: Element, tag: str, text: str | None = None, /, **attributes: object) -> Element:
    named = {name.replace("_", "-"): str(value) for name, value in attributes.items()}
    element = SubElement(parent, tag, named)
    element.text = text
    return element
