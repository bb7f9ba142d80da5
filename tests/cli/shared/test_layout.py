"""Text fits the terminal, and no word is broken."""

from hypothesis import given
from hypothesis import strategies as st

from louver.cli.shared import layout

texts = st.lists(st.text("ab-/旅`", min_size=1, max_size=9), min_size=1, max_size=8).map(" ".join)


@given(texts, st.integers(1, 40))
def test_wrapping_keeps_every_word_whole(text, width):
    lines = layout.wrap(text, width, "")
    assert " ".join(lines) == text
    assert all(layout.cells(line) <= width or " " not in line for line in lines)


@given(st.lists(st.tuples(texts, texts, texts), min_size=1, max_size=3), st.integers(20, 80))
def test_a_table_fits_with_every_word_whole(rows, width):
    rows = [("A", "B", "C"), *rows]
    lines = layout.grid(rows, [False, True, False], width) or layout.records(rows, width + 1)
    assert max(map(layout.cells, lines)) <= max(width + 1, 21)
    assert set(" ".join(lines).split()) == {w for row in rows for w in " ".join(row).split()}


def test_a_command_and_a_share_stay_on_one_line():
    assert layout.wrap("Then run `louver profile list`.", 26) == [
        "Then run",
        "`louver profile list`.",
    ]
    assert layout.wrap("Known: food 8%, travel 15%", 24) == ["Known: food 8%,", "travel 15%"]


def test_a_brokers_text_cannot_start_a_line_of_its_own():
    lines = layout.wrap("Purpose  “Research research Amount   900.00 USD”", 28)
    assert lines == ["Purpose  “Research research", "         Amount   900.00", "         USD”"]


def test_a_long_name_gets_its_own_line_and_a_narrow_screen_labelled_lines():
    rows = [("Name", "Category"), ("example.org", "dating"), ("a.org", "news")]
    assert layout.grid(rows, [False, False], 21)[1] == "example.org  dating"
    assert layout.grid(rows, [False, False], 16) == [
        "Name   Category",
        "example.org",
        "       dating",
        "a.org  news",
    ]
    assert layout.grid(rows, [False, False], 13) is None
    assert layout.records(rows, 21)[:3] == ["Name      example.org", "Category  dating", ""]
