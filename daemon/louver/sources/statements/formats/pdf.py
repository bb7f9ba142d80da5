"""Refuse a PDF by name. Its tables are only drawn, so their cells cannot be read reliably."""

from louver.errors import Invalid
from louver.sources.source import Source
from louver.sources.statements.transactions import Statement


def recognises(source: Source) -> bool:
    return source.head.lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"%PDF-")


def parse(_: Source) -> Statement:
    raise Invalid(
        "unknown_format",
        "The file is a PDF, which Louver does not read.",
        "On your bank's site, open the list of transactions and download it as CSV, Excel, OFX, "
        "QIF, CAMT or MT940.",
    )
