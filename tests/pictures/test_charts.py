import math
from xml.etree import ElementTree

import pytest

from louver.pictures import svg, terminal
from louver.pictures.chart import Chart, Series

SVG = "{http://www.w3.org/2000/svg}"


def chart(amounts, values, dotted=None):
    second = dotted and Series("second", dotted)
    return Chart("Title", amounts, "${:g}".format, Series("first", values), second)


def columns(lines):
    return [
        "".join(cells) for cells in zip(*(f"{row:60}"[10:] for row in lines[1:10]), strict=True)
    ]


def test_the_terminal_fills_each_column_to_the_curve():
    lines = terminal.draw(chart([0, 4, 8], [0, 0, 2]), 60)
    assert max(map(len, lines)) == 60
    eighths = [sum(map(" ▁▂▃▄▅▆▇█".index, column)) for column in columns(lines)]
    assert eighths == pytest.approx([max(0, 72 * (2 * i / 49 - 1)) for i in range(50)], abs=0.5)
    assert [lines[row].split()[0] for row in (1, 5, 10)] == ["2", "1", "0"]
    assert lines[11].split() == ["$0", "$4", "$8"]


def test_a_second_series_is_dotted_and_named():
    lines = terminal.draw(chart([0, 1], [0, 1], dotted=[0.5, 0.5]), 60)
    assert [row for row in range(1, 10) if "•" in lines[row]] == [5]
    assert lines[-1].split() == ["█", "first", "•", "second"]


def test_the_svg_puts_points_and_thresholds_in_their_places():
    drawn = svg.draw("A & B", [chart([0, 8], [0, 2])], [(4, "<a> opens"), (4, "b fills")])
    picture = ElementTree.fromstring(drawn)
    assert picture.find(f".//{SVG}polyline").get("points") == "76.0,260.0 692.0,56.0"
    dot = picture.find(f".//{SVG}circle[{SVG}title]")
    assert (dot.get("cx"), dot.get("cy")) == ("384.0", "158.0")
    assert dot.findtext(f"{SVG}title") == "$4: <a> opens, b fills"


@pytest.mark.parametrize("flat", [chart([0], [0]), chart([0, 1], [0, math.inf])])
def test_a_curve_with_no_finite_height_is_still_drawn(flat):
    for drawn in ("".join(terminal.draw(flat, 60)), svg.draw("Title", [flat], [])):
        assert "$0" in drawn
        assert "nan" not in drawn
        assert "inf" not in drawn
