import random

import pytest

from louver import sources
from louver.errors import Invalid
from louver.sources.statements import limits
from tests.sources.statements.banks import BANKS
from tests.sources.statements.test_workbook import HEADER as HEADINGS
from tests.sources.statements.test_workbook import workbook

HEADER = "Date,Description,Amount\n2024-03-14,Tesco,-1.00\n"
CAMT = "<Document><BkToCstmrStmt>"
PIECES = [
    *b"\"',;\t\n\r\0<>&:^!-+(.0\xff\xc3 ",
    b"9" * 30,
    b"\n\n",
    b",,,",
    b"\xd9\xa3",
    b"\xc2\xb2",
]


def test_a_huge_file_is_refused_unread(tmp_path):
    path = tmp_path / "statement"
    with path.open("wb") as file:
        file.write(HEADER.encode() * 2000)
        file.truncate(limits.MAX_BYTES + 1)
    with pytest.raises(Invalid, match="256 MiB"):
        sources.read(path)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (HEADER * 1500 + "\n" * limits.MAX_ROWS, "rows"),
        (HEADER + "x," * (limits.MAX_COLUMNS + 1), "columns"),
        ("".join(f"Date,Amount,{'x' * n}\n" for n in range(limits.MAX_SECTIONS + 1)), "headings"),
        (CAMT + "<a>" * 100_000, "nests"),
        ('<!DOCTYPE d [<!ENTITY a "aaaa">]>' + CAMT + "&a;", "document type"),
    ],
    ids=["rows", "columns", "headings", "nesting", "entities"],
)
def test_a_limit_is_named(refusal, text, said):
    assert said in refusal(text).message


def outcome(read, content):
    """Any exception but our own fails the test."""
    try:
        events = read(content)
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
    ],
    ids=["csv", "ofx", "mt940", "qif"],
)
def test_long_runs_do_not_make_patterns_backtrack(read, start):
    """At this length, a pattern that takes quadratic time would hold the suite for minutes."""
    for run in (" ", "1", "1,", '"', "<a", "<a><![CDATA[", "&", "a", "?2", "/NAME", "Naam: "):
        assert outcome(read, start + run * (100_000 // len(run))), run


def damaged(content, chance):
    content = bytearray(content)
    for _ in range(chance.randint(1, 4)):
        at = chance.randrange(len(content) + 1)
        piece = chance.choice([*PIECES, b"", b"", content[chance.randrange(at + 1) : at]])
        content[at : at + chance.choice([0, 1, 1, 8, 60])] = (
            [piece] if isinstance(piece, int) else piece
        )
    return bytes(content)


def test_damaged_statements_raise_only_our_own_errors(read):
    chance = random.Random(5)
    sheet = workbook([HEADINGS, ["2024-03-14", "Tesco", -1.5]])
    for content in [bank.content for bank in BANKS] * 2 + [sheet] * 30:
        variant = damaged(content, chance)
        assert outcome(read, variant), variant
