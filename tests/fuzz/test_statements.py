"""Damaged statements are read, or refused in our own words. Nothing else happens."""

import random

import pytest

from louver import sources
from louver.errors import Invalid
from tests.fuzz import ROUNDS
from tests.sources.statements.banks import BANKS
from tests.sources.statements.test_amazon import ARCHIVE, ORDERS
from tests.sources.statements.test_limits import HEADER
from tests.sources.statements.test_workbook import HEADER as HEADINGS
from tests.sources.statements.test_workbook import XLS, workbook

PIECES = [
    *b"\"',;\t\n\r\0<>&:^!-+(.0\xff\xc3 ",
    b"9" * 30,
    b"\n\n",
    b",,,",
    b"\xd9\xa3",
    b"\xc2\xb2",
]


def outcome(folder, content):
    """Any exception but our own fails the test."""
    (folder / "file").write_bytes(content)
    try:
        events = sources.read(folder / "file")
    except Invalid as error:
        return bool(error.message and error.advice)
    return all(events.weight > 0) and all(total > 0 for total in events.spent.values())


@pytest.mark.parametrize(
    "start",
    [
        HEADER,
        "<OFX><STMTTRN><NAME>",
        ":20:1\n:60F:C240313EUR1,\n:61:240314D1,N\n:86:",
        "!Type:Bank\nD",
        "<table><tr><td>Date<td>Amount<tr><td>2024-03-14<td>-1.00<td>",
    ],
    ids=["csv", "ofx", "mt940", "qif", "html"],
)
def test_long_runs_do_not_make_patterns_backtrack(tmp_path, start):
    """At this length, a pattern that takes quadratic time would hold the suite for minutes."""
    for run in (
        " ",
        "1",
        "1,",
        '"',
        "<a",
        "<a><![CDATA[",
        "<!--",
        "&",
        "a",
        "?2",
        "/NAME",
        "Naam: ",
    ):
        assert outcome(tmp_path, (start + run * (100_000 // len(run))).encode()), run


def damaged(content, chance):
    content = bytearray(content)
    for _ in range(chance.randint(1, 4)):
        at = chance.randrange(len(content) + 1)
        piece = chance.choice([*PIECES, b"", b"", content[chance.randrange(at + 1) : at]])
        content[at : at + chance.choice([0, 1, 1, 8, 60])] = (
            [piece] if isinstance(piece, int) else piece
        )
    return bytes(content)


def test_damaged_statements_raise_only_our_own_errors(tmp_path):
    chance = random.Random(5)
    sheet = workbook([HEADINGS, ["2024-03-14", "Tesco", -1.5]])
    others = [sheet, ARCHIVE, ORDERS.encode()] * (ROUNDS // 3) + [XLS] * (ROUNDS // 20)
    for content in [bank.content for bank in BANKS] * (ROUNDS // 30) + others:
        variant = damaged(content, chance)
        assert outcome(tmp_path, variant), variant
