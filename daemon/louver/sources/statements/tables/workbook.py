"""Read the sheets of an xlsx workbook as rows of text."""

import io
import re
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal

from louver.errors import Invalid
from louver.sources.source import Source
from louver.sources.statements import faults, limits
from louver.sources.statements.tables.layout import Row
from louver.sources.statements.tables.reading import read_sheets
from louver.sources.statements.text import content_of
from louver.sources.statements.transactions import Statement

_ZIP = b"PK\x03\x04"
_OLE = bytes.fromhex("d0cf11e0a1b11ae1")
_ZIP_FAULTS = (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OSError)
_REFERENCE = re.compile(rb"""\br\s*+=\s*+["']([A-Za-z]*+)(\d++)""")


def recognises(source: Source) -> bool:
    """Any zip that gets this far is an office document, since archives are read as exports."""
    return source.head.startswith((_ZIP, _OLE))


def parse(source: Source) -> Statement:
    from python_calamine import CalamineError, CalamineWorkbook

    statement, content = Statement("xlsx"), content_of(source)
    if content.startswith(_OLE):
        raise _not_xlsx("an older Office file (.xls), or one with a password")
    try:
        _check_limits(content)
        with CalamineWorkbook.from_filelike(io.BytesIO(content)) as workbook:
            sheets = [
                _rows(workbook.get_sheet_by_name(name).to_python(skip_empty_area=False))
                for name in workbook.sheet_names
            ]
    except (CalamineError, *_ZIP_FAULTS) as error:
        raise faults.damaged(f"The workbook cannot be read: {error!s:.200}.") from error
    read_sheets(sheets, source.options, statement)
    return statement


def _check_limits(content: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        parts = archive.infolist()
        if "xl/workbook.xml" not in archive.namelist():
            raise _not_xlsx("an office document, but no xlsx workbook")
        if len(parts) > limits.MAX_PARTS:
            raise faults.too_large(f"more than {limits.MAX_PARTS:,} parts")
        allowed = max(limits.EXPANSION_FREE_BYTES, limits.MAX_EXPANSION * len(content))
        if sum(part.file_size for part in parts) > (allowed := min(allowed, limits.MAX_BYTES)):
            raise faults.too_large(f"more than {allowed >> 20} MiB when it is unpacked")
        # Reading each part also proves that it is no larger than the archive says.
        if sum(_cells_spanned(archive.read(part)) for part in parts) > limits.MAX_CELLS:
            raise faults.too_large(f"more than {limits.MAX_CELLS:,} cells, empty ones included")


def _cells_spanned(part: bytes) -> int:
    """A sheet is held as a full grid, so a single far cell could use up all of the memory."""
    if b"<!DOCTYPE" in part or b"<!ENTITY" in part:
        raise faults.damaged("The workbook has a document type declaration, which no bank writes.")
    if b"sheetData" not in part:
        return 0
    letters, rows = set(), 0
    for reference in _REFERENCE.finditer(part):
        letters.add(reference[1])
        rows = max(rows, int(reference[2][:20]))
    return rows * max(map(_column_number, letters), default=0)


def _column_number(letters: bytes) -> int:
    return max(1, sum((letter - 64) * 26**n for n, letter in enumerate(letters[:8].upper()[::-1])))


def _rows(values: Sequence[Sequence[object]]) -> Iterator[Row]:
    return (Row(line, [_text(value) for value in row]) for line, row in enumerate(values, 1))


def _text(value: object) -> str:
    if isinstance(value, date):
        return value.isoformat()[:10]
    if isinstance(value, float):
        if value.is_integer():
            return str(int(value))
        # Never three decimals, which could be taken for thousands.
        return f"{Decimal(value):.4f}".removesuffix("00")
    return str(value).strip()


def _not_xlsx(what: str) -> Invalid:
    return Invalid(
        "unknown_format",
        f"The file is {what}.",
        "If it is a statement, save it as xlsx or CSV, without a password.",
    )
