import pytest

from louver import sources
from louver.errors import Invalid
from louver.sources import limits

HEADER = "Date,Description,Amount\n2024-03-14,Tesco,-1.00\n"
CAMT = "<Document><BkToCstmrStmt>"


def test_a_huge_file_is_refused_unread(tmp_path):
    path = tmp_path / "statement"
    with path.open("wb") as file:
        file.write(HEADER.encode() * 2000)
        file.truncate(limits.MAX_STATEMENT_BYTES + 1)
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
