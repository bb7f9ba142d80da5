"""Read a workbook (xlsx, xls or ods) within limits on its size."""

import io
import json
import re
import subprocess
import sys
import zipfile

from louver.errors import Invalid
from louver.sources import limits, zips
from louver.sources.source import Source
from louver.sources.statements import faults
from louver.sources.statements.content import content_of
from louver.sources.statements.formats import sheets
from louver.sources.statements.tables.layout import Row
from louver.sources.statements.tables.reading import read_sheets
from louver.sources.statements.transactions import Statement

_ODS = b"application/vnd.oasis.opendocument.spreadsheet"
_OLE = bytes.fromhex("d0cf11e0a1b11ae1")
_REFERENCE = re.compile(rb"""\br\s*+=\s*+["']([A-Za-z]*+)(\d++)""")


def recognises(source: Source) -> bool:
    """Any zip that gets this far is an office document, since archives are read as exports."""
    return source.head.startswith((zips.START, _OLE))


def parse(source: Source) -> Statement:
    if source.options.encoding:
        raise faults.unused_option("encoding", "a workbook names its own encoding")
    content = content_of(source)
    format = "xls" if content.startswith(_OLE) else "ods" if _ODS in content[:200] else "xlsx"
    statement = Statement(format)
    found = _read_xlsx(content) if format == "xlsx" else _read_apart(content)
    rows = [[Row(line, cells) for line, cells in enumerate(sheet, 1)] for sheet in found]
    read_sheets(rows, source.options, statement)
    return statement


def _read_xlsx(content: bytes) -> list[list[list[str]]]:
    from python_calamine import CalamineError

    try:
        _check_limits(content)
        return sheets.sheets_in(content)
    except (CalamineError, *zips.FAULTS) as error:
        raise faults.damaged(f"The workbook cannot be read: {error!s:.200}.") from error


def _read_apart(content: bytes) -> list[list[list[str]]]:
    """Read in a process of its own.

    These formats declare sizes that cannot be checked first, and the library ends its process if
    it cannot get the memory for them.
    """
    command = [sys.executable, "-P", sheets.__file__, str(limits.MAX_WORKBOOK_MEMORY)]
    try:
        done = subprocess.run(  # noqa: S603
            command,
            input=content,
            capture_output=True,
            timeout=limits.MAX_WORKBOOK_SECONDS,
            check=True,
        )
    except subprocess.SubprocessError as error:
        raise _no_workbook(
            "damaged or too large, has a password, or is an office document but no workbook"
        ) from error
    found: list[list[list[str]]] = json.loads(done.stdout)
    return found


def _check_limits(content: bytes) -> None:
    if zips.count_files(io.BytesIO(content), limits.MAX_PARTS) > limits.MAX_PARTS:
        raise faults.too_large(f"more than {limits.MAX_PARTS:,} parts")
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        parts = archive.infolist()
        if "xl/workbook.xml" not in archive.namelist():
            raise _no_workbook("an office document, but no xlsx workbook")
        expanded = max(limits.WORKBOOK_FREE_BYTES, limits.MAX_EXPANSION * len(content))
        allowed = min(expanded, limits.MAX_STATEMENT_BYTES)
        if sum(part.file_size for part in parts) > allowed:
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


def _no_workbook(what: str) -> Invalid:
    return Invalid(
        "unknown_format",
        f"The file is {what}.",
        "If it is a statement, save it as xlsx or CSV, without a password.",
    )
