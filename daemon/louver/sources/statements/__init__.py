"""Bank and card statements. Each format's parser fills a `Statement`, which becomes events."""

from collections.abc import Callable, Iterable

from louver.sources.source import Reader, Source
from louver.sources.statements.content import text_of
from louver.sources.statements.formats import (
    amazon,
    camt,
    delimited,
    labelled,
    markup,
    mt940,
    ofx,
    pdf,
    qif,
    workbook,
)
from louver.sources.statements.tables.layout import Row
from louver.sources.statements.tables.reading import read_sheets
from louver.sources.statements.transactions import Statement, events_of


def _reader(
    reads: str, recognises: Callable[[Source], bool], parse: Callable[[Source], Statement]
) -> Reader:
    return Reader(reads, recognises, lambda source: events_of(parse(source), source))


def _table(format: str, rows_of: Callable[[str], Iterable[Row]]) -> Callable[[Source], Statement]:
    """The parser of a format that is text, and only has to be split into rows."""

    def parse(source: Source) -> Statement:
        statement = Statement(format)
        read_sheets([rows_of(text_of(source, statement.notes))], source.options, statement)
        return statement

    return parse


ORDERS = _reader("Amazon's order history", amazon.recognises, amazon.parse)
"""It may be a zip, so it must be asked before the readers of other archives."""

# CSV has no signature, so it comes last.
READERS = (
    _reader("a bank statement (not as PDF)", pdf.recognises, pdf.parse),
    _reader("in xlsx, xls or ods", workbook.recognises, workbook.parse),
    _reader("in CAMT.053", camt.recognises, camt.parse),
    _reader("in OFX or QFX", ofx.recognises, ofx.parse),
    _reader("in QIF", qif.recognises, qif.parse),
    _reader("in MT940", mt940.recognises, mt940.parse),
    _reader("in an HTML table", markup.recognises, _table("html", markup.rows_of)),
    _reader("in labelled lines of text", labelled.recognises, _table("text", labelled.rows_of)),
    _reader("or in CSV", delimited.recognises, _table("csv", delimited.rows_of)),
)
